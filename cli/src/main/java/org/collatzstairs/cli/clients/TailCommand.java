package org.collatzstairs.cli.clients;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.collatzstairs.cli.options.ClusterOptions;
import org.collatzstairs.cli.options.OutputOptions;
import org.collatzstairs.cli.options.SelectionOptions;
import org.collatzstairs.cli.output.Format;
import org.collatzstairs.cli.output.RowOutput;
import org.collatzstairs.cli.output.Rows;
import org.collatzstairs.cli.output.TermRow;
import org.collatzstairs.cli.process.Logs;
import org.collatzstairs.cli.process.Shutdown;
import org.collatzstairs.core.Selection;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.Rejection;
import org.collatzstairs.schemas.TermCodec;
import org.collatzstairs.schemas.text.AsciiBuffer;
import org.collatzstairs.schemas.work.Completion;
import org.collatzstairs.transport.Batch;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.TopicReader;
import org.collatzstairs.transport.client.KafkaFailures;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "tail",
    sortOptions = false,
    description = "Print verified terms as they commit. A selection filters them.",
    footer = {"", "Example:", "  stairs tail --from-beginning --until-end --stair 10"})
public final class TailCommand implements Callable<Integer> {
  @Option(names = "--from-beginning", description = "Start at the first record instead of now.")
  boolean fromBeginning;

  @Option(names = "--until-end", description = "Print what is there already, and stop.")
  boolean untilEnd;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "Go on where this group stopped. A new group starts at the beginning.")
  @Nullable String group;

  @Option(names = "--rejected", description = "Print rejections instead, as JSON Lines.")
  boolean rejected;

  @Option(
      names = "--surveyed",
      description = "Print the verified blocks of surveys instead, as JSON Lines.")
  boolean surveyed;

  @Option(
      names = "--searched",
      description = "Print the verified blocks of searches and counts instead, as JSON Lines.")
  boolean searched;

  @Option(
      names = "--completed",
      description = "Print each stair and job as it becomes complete instead, as JSON Lines.")
  boolean completed;

  @Mixin SelectionOptions selection;
  @Mixin OutputOptions output;
  @Mixin ClusterOptions cluster;

  @Override
  public Integer call() throws IOException {
    Selection filter = selection.selection();
    Topic topic = topic();
    if (topic != Topic.VERIFIED
        && (!filter.isEmpty()
            || !output.fields.isEmpty()
            || ((output.format != null || output.isToFile()) && output.format() != Format.JSONL))) {
      throw new IllegalArgumentException(
          "--"
              + topic.name().toLowerCase(Locale.ROOT)
              + " prints whole records as JSON Lines; filter them with jq");
    }
    if (topic != Topic.VERIFIED) {
      output.format = Format.JSONL;
    }
    if ((output.isToFile() || output.format() == Format.PARQUET) && (!untilEnd || group != null)) {
      throw new IllegalArgumentException(
          "--output and Parquet give a file only at its end, so tail needs --until-end for them, and no --group, which moves on before that; to follow the topic into a file, redirect stdout with >>");
    }
    Rows<TermRow> rows = output.rows(TermRow.columns(), TermRow.FIELDS, List.of("n"));
    Cluster source = cluster.cluster();
    Logs.toStderr(true, cluster.verbose);

    Function<Batch, byte[]> text =
        topic != Topic.VERIFIED
            ? batch -> wholeRecords(topic, batch)
            : batch ->
                rows.text(
                    KafkaFailures.decodeOrSkip(batch, TermCodec::decode).stream()
                        .filter(term -> filter.isEmpty() || filter.contains(term))
                        .toList(),
                    TermRow::of);
    if (group != null) {
      Shutdown.listen();
    }
    try (RowOutput out = output.open(rows)) {
      // A batch is printed before the next is asked for, and only that commits it.
      reader(source, topic)
          .batches()
          .takeWhile(batch -> !Shutdown.isRequested())
          .filter(batch -> !batch.records().isEmpty())
          .doOnNext(batch -> out.print(text.apply(batch)))
          .blockLast();
      out.commit();
    } catch (KafkaException e) {
      throw KafkaFailures.fatal(source, e);
    }
    return 0;
  }

  private Topic topic() {
    if (Stream.of(rejected, surveyed, searched, completed).filter(given -> given).count() > 1) {
      throw new IllegalArgumentException(
          "tail reads one topic: give only one of --rejected, --surveyed, --searched and --completed");
    }
    if (surveyed || searched) {
      return surveyed ? Topic.SURVEYED : Topic.SEARCHED;
    }
    if (rejected) {
      return Topic.REJECTED;
    }
    return completed ? Topic.COMPLETED : Topic.VERIFIED;
  }

  private TopicReader reader(Cluster source, Topic topic) {
    TopicReader reader = TopicReader.of(source, topic);
    if (group != null) {
      reader = reader.inGroup(group);
    } else if (fromBeginning || untilEnd) {
      reader = reader.fromBeginning();
    }
    return untilEnd ? reader.untilEnd() : reader;
  }

  private static byte[] wholeRecords(Topic topic, Batch batch) {
    AsciiBuffer text = new AsciiBuffer(1024);
    for (ConsumerRecord<byte[], byte[]> record : batch.records()) {
      try {
        text.append(
                switch (topic) {
                  case COMPLETED -> Completion.decode(record.value()).encode();
                  case REJECTED -> Rejection.decode(record.value()).encode();
                  default -> checked((BlockKind<?>) Kinds.ALL.of(topic, record), record.value());
                })
            .append('\n');
      } catch (BadRecordException e) {
        KafkaFailures.skipped(record, e);
      }
    }
    return text.take();
  }

  private static <R> byte[] checked(BlockKind<R> kind, byte[] block) {
    return kind.encode(kind.decodeVerified(block));
  }
}
