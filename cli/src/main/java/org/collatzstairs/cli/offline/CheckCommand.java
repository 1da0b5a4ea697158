package org.collatzstairs.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.LongAdder;
import org.collatzstairs.cli.output.Blocks;
import org.collatzstairs.cli.output.InOrder;
import org.collatzstairs.cli.output.Output;
import org.collatzstairs.cli.output.Words;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.read.TextLines;
import org.collatzstairs.core.verify.Verifier;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.CandidateCodec;
import org.collatzstairs.schemas.text.AsciiBuffer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Verify candidates with no broker. Exit 1 if any is rejected.",
    footer = {
      "",
      "Prints a verdict and the line's number for each.",
      "Example:",
      "  echo '{\"n\":\"113\",\"j\":4,\"k\":4,\"bvc\":\"01\"}' | stairs check"
    })
public final class CheckCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "JSON Lines, or a table with the columns n, j, k and bvc (default: stdin).")
  String file = "-";

  private final LongAdder verified = new LongAdder();
  private final LongAdder rejected = new LongAdder();

  @Override
  public Integer call() throws IOException {
    try (InOrder out = new InOrder(new Output())) {
      Blocks<TextLines.Line> blocks = new Blocks<>(out, this::verdicts);
      Input.read(
          file, in -> CandidateFile.read(in, line -> blocks.add(line, line.text().length())));
      blocks.flush();
    }
    System.err.println(
        Words.count(verified.sum()) + " verified, " + Words.count(rejected.sum()) + " rejected");
    return rejected.sum() == 0 ? 0 : 1;
  }

  private byte[] verdicts(List<TextLines.Line> lines) {
    AsciiBuffer out = new AsciiBuffer(1 << 14);
    for (TextLines.Line line : lines) {
      Verdict verdict = verdict(line.text().getBytes(UTF_8));
      (verdict == Verdict.VERIFIED ? verified : rejected).increment();
      out.append("{\"verdict\":\"")
          .append(verdict.name())
          .append("\",\"line\":")
          .append(line.number())
          .append("}\n");
    }
    return out.take();
  }

  private static Verdict verdict(byte[] line) {
    try {
      return Verifier.check(CandidateCodec.decode(line, 0, line.length));
    } catch (BadRecordException e) {
      return e.verdict();
    }
  }
}
