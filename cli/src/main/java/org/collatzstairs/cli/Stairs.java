package org.collatzstairs.cli;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.collatzstairs.cli.clients.AuditCommand;
import org.collatzstairs.cli.clients.ExportCommand;
import org.collatzstairs.cli.clients.StatusCommand;
import org.collatzstairs.cli.clients.SubmitCommand;
import org.collatzstairs.cli.clients.TailCommand;
import org.collatzstairs.cli.offline.CheckCommand;
import org.collatzstairs.cli.offline.CountCommand;
import org.collatzstairs.cli.offline.ListCommand;
import org.collatzstairs.cli.offline.LookupCommand;
import org.collatzstairs.cli.services.BrokerCommand;
import org.collatzstairs.cli.services.IndexerCommand;
import org.collatzstairs.cli.services.RunCommand;
import org.collatzstairs.cli.services.StageCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. */
@Command(
    name = "stairs",
    description =
        "Exact, verified Collatz data. A number's stair is how many steps it takes to reach {1, 2, 4}.",
    footer = {
      "",
      "Start with 'stairs run', and see 'stairs COMMAND --help'.",
      "Exit codes: 0 done; 1 failed or incomplete; 2 bad usage or input."
    },
    synopsisSubcommandLabel = "COMMAND",
    usageHelpWidth = 100)
public final class Stairs {
  private static final List<String> COMMANDS =
      List.of(
          "run",
          "list",
          "count",
          "lookup",
          "check",
          "submit",
          "status",
          "tail",
          "export",
          "audit",
          "producer",
          "verifier",
          "indexer",
          "broker");

  /** The flags that a variable can set: --data-dir is STAIRS_DATA_DIR. */
  private static final Set<String> FROM_ENVIRONMENT =
      Set.of(
          "--data-dir",
          "--bootstrap-server",
          "--kafka-port",
          "--http-port",
          "--bind",
          "--command-config",
          "--topic-prefix",
          "--partitions",
          "--replication-factor",
          "--url",
          "--max-candidates");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  public static void main(String[] typed) {
    String[] args = withHelpAsFlag(typed);
    // Spares picocli a search of every jar, and the loading of classes that no flag needs.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    int code;
    try {
      // Building one command instead of all keeps the others' libraries unloaded.
      boolean known = COMMANDS.contains(args[0]);
      code = commandLine(known ? List.of(args[0]) : COMMANDS).execute(args);
    } catch (Error e) {
      code = Errors.report(e);
    }
    System.out.flush();
    System.exit(code);
  }

  /** No argument, 'help' and 'help COMMAND' all ask for help. */
  private static String[] withHelpAsFlag(String[] args) {
    if (args.length > 0 && !args[0].equals("help")) {
      return args;
    }
    return args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"};
  }

  static CommandLine everything() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<String> commands) {
    CommandLine stairs = new CommandLine(new Stairs());
    commands.forEach(name -> stairs.addSubcommand(name, command(name)));
    stairs
        .getCommandSpec()
        .version("stairs " + Stairs.class.getPackage().getImplementationVersion());
    return stairs
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(30)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setDefaultValueProvider(Stairs::fromEnvironment)
        .setParameterExceptionHandler((e, args) -> Errors.usage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> Errors.report(e));
  }

  private static Object command(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "list" -> new ListCommand();
      case "count" -> new CountCommand();
      case "lookup" -> new LookupCommand();
      case "check" -> new CheckCommand();
      case "submit" -> new SubmitCommand();
      case "status" -> new StatusCommand();
      case "tail" -> new TailCommand();
      case "export" -> new ExportCommand();
      case "audit" -> new AuditCommand();
      case "producer" -> new StageCommand.OfProducer();
      case "verifier" -> new StageCommand.OfVerifier();
      case "indexer" -> new IndexerCommand();
      default -> new BrokerCommand();
    };
  }

  private static @Nullable String fromEnvironment(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option
        && FROM_ENVIRONMENT.contains(option.longestName()))) {
      return null;
    }
    String value =
        System.getenv(
            "STAIRS"
                + option.longestName().substring(1).replace('-', '_').toUpperCase(Locale.ROOT));
    return value == null || value.isEmpty() ? null : value;
  }
}
