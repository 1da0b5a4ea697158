package org.collatzstairs.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletionException;
import org.collatzstairs.cli.output.Output;
import org.collatzstairs.cli.process.FileErrors;
import org.collatzstairs.transport.PipelineException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The one place where a failure becomes a message and an exit code. */
final class Errors {
  private Errors() {}

  static int usage(ParameterException e) {
    System.err.println("stairs: " + e.getMessage());
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      System.err.println("Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?");
    }
    System.err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return 2;
  }

  static int report(Throwable failure) {
    if (failure instanceof Output.ClosedException) {
      return 0;
    }
    if (failure instanceof UncheckedIOException || failure instanceof CompletionException) {
      return report(requireNonNull(failure.getCause()));
    }
    if (failure instanceof IllegalArgumentException) {
      return say(failure.getMessage(), 2);
    }
    if (failure instanceof PipelineException) {
      return say(failure.getMessage(), 1);
    }
    if (failure instanceof IOException io) {
      return say(FileErrors.describe(io), 1);
    }
    if (failure instanceof OutOfMemoryError) {
      return say("out of memory; give Java more, as in STAIRS_JAVA_OPTS=-Xmx4g", 1);
    }
    System.err.println("stairs: this is a bug; please report it with the following");
    failure.printStackTrace(System.err);
    return 1;
  }

  private static int say(@Nullable String message, int code) {
    System.err.println("stairs: " + message);
    return code;
  }
}
