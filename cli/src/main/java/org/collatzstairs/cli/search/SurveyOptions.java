package org.collatzstairs.cli.search;

import java.util.List;
import java.util.function.BiConsumer;
import org.collatzstairs.cli.options.MemorySize;
import org.collatzstairs.cli.output.ProgressBar;
import org.collatzstairs.cli.output.ResumeHint;
import org.collatzstairs.cli.output.RowOutput;
import org.collatzstairs.cli.output.Terminal;
import org.collatzstairs.core.survey.ParallelSurveyor;
import org.collatzstairs.core.survey.StepLimitException;
import org.collatzstairs.core.survey.Surveyor;
import picocli.CommandLine.Option;

/** The memory of survey, records and smallest, and the surveyor that keeps to it. */
final class SurveyOptions {
  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "The most for the tables, such as 100m or 2g (default: 1g).")
  String memory = "1g";

  /** Prints rows at once. */
  static void print(byte[] text, RowOutput out, ProgressBar bar) {
    // On a terminal the rows take the bar's line, and the bar is drawn again below them.
    bar.close();
    out.print(text);
  }

  /**
   * Runs some work on all cores with a progress bar, and returns the exit code. With these flags,
   * {@code run} does the same work.
   */
  int run(int limit, List<String> resumable, BiConsumer<ParallelSurveyor, ProgressBar> work) {
    Runtime runtime = Runtime.getRuntime();
    // Only the old generation can hold the tables.
    long memoryBytes = Math.min(MemorySize.bytes(memory), runtime.maxMemory() / 2);
    try (ProgressBar bar = new ProgressBar("number");
        ResumeHint hint = new ResumeHint(bar, resumable)) {
      work.accept(
          new ParallelSurveyor(memoryBytes, runtime.availableProcessors(), limit, hint::report),
          bar);
      return 0;
    } catch (StepLimitException e) {
      System.err.println(
          "stairs: "
              + e.getMessage()
              + (limit < Surveyor.MAX_STEPS ? "; raise --max-steps, or" : ";")
              + " follow it further with: "
              + Terminal.command("lookup", e.n().toString()));
      return 1;
    }
  }
}
