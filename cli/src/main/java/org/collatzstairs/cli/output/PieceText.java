package org.collatzstairs.cli.output;

import java.util.Arrays;
import java.util.Set;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.internal.pruned.PrunedBranch;
import org.collatzstairs.core.internal.pruned.PrunedWalk;
import org.collatzstairs.schemas.text.AsciiBuffer;

/**
 * The rows of the generator's pieces as text. Any thread may call.
 *
 * <p>With the usual fields, the rows of one branch differ only in n and bvc. Its first row then
 * gives the text round those two, and the others are written straight from the walk.
 */
public final class PieceText {
  private static final char N = 1;
  private static final char BVC = 2;

  private static final ThreadLocal<AsciiBuffer> BUFFER =
      ThreadLocal.withInitial(() -> new AsciiBuffer(1 << 20));

  private final Rows<TermRow> rows;
  private final Rows<TermRow> marked;
  private final boolean usual;

  public PieceText(Rows<TermRow> rows) {
    this.rows = rows;
    this.marked = rows.with("n", N).with("bvc", BVC);
    this.usual = TermRow.FIELDS.containsAll(rows.names());
  }

  public byte[] of(Iterable<Candidate> piece) {
    return usual && piece instanceof PrunedBranch branch
        ? of(branch)
        : rows.text(piece, TermRow::of);
  }

  private byte[] of(PrunedBranch branch) {
    PrunedWalk walk = branch.walk();
    if (!walk.advance()) {
      return new byte[0];
    }
    Template row =
        new Template(
            marked.text(Set.of(walk.candidate()), TermRow::of, 128), branch.cell().codeLength());
    AsciiBuffer out = BUFFER.get();
    do {
      row.write(walk, out);
    } while (walk.advance());
    return out.take();
  }

  /** A row's text, cut at its marks. */
  private static final class Template {
    private final byte[][] texts = new byte[3][];
    private final byte[] marks = new byte[2];
    private final int codeLength;
    private int holes;

    Template(byte[] row, int codeLength) {
      this.codeLength = codeLength;
      int from = 0;
      for (int i = 0; i < row.length; i++) {
        if (row[i] == N || row[i] == BVC) {
          texts[holes] = Arrays.copyOfRange(row, from, i);
          marks[holes++] = row[i];
          from = i + 1;
        }
      }
      texts[holes] = Arrays.copyOfRange(row, from, row.length);
    }

    void write(PrunedWalk walk, AsciiBuffer out) {
      out.append(texts[0]);
      for (int hole = 0; hole != holes; out.append(texts[++hole])) {
        if (marks[hole] == BVC) {
          out.append(walk.prefix())
              .appendBits(walk.lastMoves(), codeLength - walk.prefix().length());
        } else if (walk.word() == 0) {
          out.append(walk.n());
        } else {
          out.append(walk.word());
        }
      }
    }
  }
}
