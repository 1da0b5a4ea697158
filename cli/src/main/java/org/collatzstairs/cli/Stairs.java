package org.collatzstairs.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.collatzstairs.cli.input.Complaints;
import org.collatzstairs.cli.lookup.LookupCommand;
import org.collatzstairs.cli.options.CollatzOnly;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.UsageMessageSpec;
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
    // Kafka's broker changes the case of names, and names its files, in the default locale.
    Locale.setDefault(Locale.ROOT);
    System.exit(execute(typed));
  }

  /** Runs one command, and returns its exit code. */
  public static int execute(String... typed) {
    String[] args = withHelpAsFlag(typed);
    Complaints.reset();
    // Spares picocli a search of every jar, and the loading of classes that no flag needs.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // At its cap, ten for each core, Reactor puts a task behind another, which may be a reader that
    // never ends.
    System.setProperty("reactor.schedulers.defaultBoundedElasticSize", "4096");
    Variables variables = new Variables(List.of(args));
    int code;
    try {
      // Building one command instead of all keeps the others' libraries unloaded.
      LookupCommand bare = bareLookup(List.of(args));
      code =
          bare != null
              ? bare.call()
              : commandLine(Subcommand.namedOrAll(args[0]), variables).execute(args);
    } catch (IOException | RuntimeException | Error e) {
      code = new Errors(variables).report(e);
    }
    System.out.flush();
    return code;
  }

  /**
   * A lookup with no flag, typed or set, but a plain --fields at its end has nothing for picocli,
   * which would take half of its time. For any other command this is null.
   */
  private static @Nullable LookupCommand bareLookup(List<String> args) {
    int end = args.size();
    List<String> fields = List.of();
    if (end > 2
        && args.get(end - 2).equals("--fields")
        && args.get(end - 1).matches("\\w[\\w,]*\\b")) {
      fields = List.of(args.get(end - 1).split(",", -1));
      end -= 2;
    }
    for (String argument : args.subList(0, end)) {
      if (argument.startsWith("-")) {
        return null;
      }
    }
    return args.get(0).equals("lookup")
            && Variables.valueOf("--data-dir") == null
            && Variables.valueOf("--url") == null
        ? LookupCommand.of(args.subList(1, end), fields)
        : null;
  }

  /** No argument, 'help' and 'help COMMAND' all ask for help. */
  private static String[] withHelpAsFlag(String[] args) {
    if (args.length > 0 && !args[0].equals("help")) {
      return args;
    }
    return args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"};
  }

  static CommandLine everything() {
    return commandLine(Subcommand.all(), new Variables(List.of()));
  }

  private static CommandLine commandLine(List<Subcommand> commands, Variables variables) {
    CommandLine stairs = new CommandLine(new Stairs());
    for (Subcommand command : commands) {
      stairs.addSubcommand(
          command.toString(), CollatzOnly.unlessMapped(new CommandLine(command.create())));
    }
    stairs.getHelpSectionMap().remove(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
    stairs.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Subcommand::listing);
    stairs
        .getCommandSpec()
        .version("stairs " + Stairs.class.getPackage().getImplementationVersion());
    return stairs
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(30)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setDefaultValueProvider(variables::defaultOf)
        .setParameterExceptionHandler((e, args) -> new Errors(variables).usage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> new Errors(variables).report(e));
  }
}
