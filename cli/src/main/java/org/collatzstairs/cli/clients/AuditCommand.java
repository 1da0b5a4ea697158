package org.collatzstairs.cli.clients;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.collatzstairs.cli.output.HumanFormat;
import org.collatzstairs.cli.output.ProgressBar;
import org.collatzstairs.cli.process.Logs;
import org.collatzstairs.embedded.DataFolder;
import org.collatzstairs.indexer.ingest.Ownership;
import org.collatzstairs.indexer.store.Audit;
import org.collatzstairs.indexer.store.Checkpoint;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.transport.Topic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "audit",
    description =
        "Check the whole index again by forward iteration, and its counts against its contents.",
    footer = {
      "",
      "Exit 1 on any fault, also on a forged term that the indexer met. It may run beside the indexer."
    })
public final class AuditCommand implements Callable<Integer> {
  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "The data folder (default: stairs-data).")
  Path dataDir = Path.of(DataFolder.DEFAULT);

  @Option(
      names = "--recount",
      description =
          "Also do each block of a survey or a search again, which takes as long as verifying it did.")
  boolean recount;

  @Override
  public Integer call() throws IOException {
    Logs.toStderr(true, false);
    Audit audit;
    long forged;
    String block;
    try (Index index = DataFolder.readIndex(dataDir);
        ProgressBar bar = new ProgressBar("term")) {
      Checkpoint.Totals totals = index.checkpoint().totals();
      Ownership ownership = Ownership.of(index);
      audit =
          index.audit(
              new Audit.Options(
                  ownership::owns, recount, done -> bar.show(done, totals.indexed())));
      forged = totals.forged();
      block =
          index.jobs().values().stream()
                  .anyMatch(queued -> Kinds.ALL.of(queued.job()).topics().jobs() == Topic.SEARCHES)
              ? "block"
              : "survey block";
    }
    audit.examples().forEach(System.out::println);
    System.out.println(
        HumanFormat.count(audit.terms(), "term")
            + (audit.blocks() == 0 ? "" : " and " + HumanFormat.count(audit.blocks(), block))
            + " checked, "
            + HumanFormat.count(audit.faults(), "fault"));
    if (audit.faults() > forged) {
      System.err.println("stairs: 'stairs indexer --rebuild' makes the index again");
    }
    if (forged > 0) {
      System.err.println(
          "stairs: forged terms are not in the index, but other readers of the topic see them; docs/recovery.md says how to remove them before a --rebuild");
    }
    return audit.faults() == 0 ? 0 : 1;
  }
}
