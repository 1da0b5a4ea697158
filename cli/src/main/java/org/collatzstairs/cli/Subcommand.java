package org.collatzstairs.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Help;

/** The commands, in the order and the groups of the help. A class is loaded only when it runs. */
enum Subcommand {
  LOOKUP(Purpose.EXPLORE, "lookup.LookupCommand"),
  ORBIT(Purpose.EXPLORE, "lookup.OrbitCommand"),
  LIST(Purpose.EXPLORE, "listing.ListCommand"),
  COUNT(Purpose.EXPLORE, "listing.CountCommand"),
  TREE(Purpose.EXPLORE, "tree.TreeCommand"),
  SURVEY(Purpose.SEARCH, "search.SurveyCommand"),
  RECORDS(Purpose.SEARCH, "search.RecordsCommand"),
  SMALLEST(Purpose.SEARCH, "search.SmallestCommand"),
  CYCLES(Purpose.SEARCH, "search.CyclesCommand"),
  RUN(Purpose.ORDER, "services.RunCommand"),
  SUBMIT(Purpose.ORDER, "clients.SubmitCommand"),
  JOBS(Purpose.ORDER, "clients.JobsCommand"),
  STATUS(Purpose.ORDER, "clients.StatusCommand"),
  CANCEL(Purpose.ORDER, "services.CancelCommand"),
  TAIL(Purpose.READ, "clients.TailCommand"),
  EXPORT(Purpose.READ, "clients.ExportCommand"),
  CHECK(Purpose.READ, "check.CheckCommand"),
  BROKER(Purpose.OPERATE, "services.BrokerCommand"),
  PRODUCER(Purpose.OPERATE, "services.StageCommand$OfProducer"),
  VERIFIER(Purpose.OPERATE, "services.StageCommand$OfVerifier"),
  INDEXER(Purpose.OPERATE, "services.IndexerCommand"),
  REPAIR(Purpose.OPERATE, "clients.RepairCommand"),
  AUDIT(Purpose.OPERATE, "clients.AuditCommand");

  private enum Purpose {
    EXPLORE("Look at numbers, stairs and trees"),
    SEARCH("Search a range"),
    ORDER("Order verified work, and follow or stop it"),
    READ("Read and check results"),
    OPERATE("Run one service, or mend a pipeline");

    private final String heading;

    Purpose(String heading) {
      this.heading = heading;
    }
  }

  private final Purpose purpose;
  private final String className;

  Subcommand(Purpose purpose, String className) {
    this.purpose = purpose;
    this.className = "org.collatzstairs.cli." + className;
  }

  static List<Subcommand> all() {
    return List.of(values());
  }

  /** The command of this name. If there is none, all are needed for the help or a suggestion. */
  static List<Subcommand> namedOrAll(String name) {
    for (Subcommand command : values()) {
      if (command.toString().equals(name)) {
        return List.of(command);
      }
    }
    return all();
  }

  /** The help's list of commands, grouped by what they are for. */
  static String listing(Help help) {
    Map<String, Help> present = help.subcommands();
    StringBuilder text = new StringBuilder();
    for (Purpose purpose : Purpose.values()) {
      Map<String, Help> group = new LinkedHashMap<>();
      for (Subcommand command : values()) {
        if (command.purpose == purpose && present.containsKey(command.toString())) {
          group.put(command.toString(), present.get(command.toString()));
        }
      }
      if (!group.isEmpty()) {
        text.append(help.createHeading("%n%s:%n", purpose.heading)).append(help.commandList(group));
      }
    }
    return text.toString();
  }

  Object create() {
    try {
      return Class.forName(className).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the distribution lacks " + className, e);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
