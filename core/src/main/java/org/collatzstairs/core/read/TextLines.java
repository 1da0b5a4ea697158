package org.collatzstairs.core.read;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, whatever its encoding and line ends. UTF-16 and UTF-32 are told from
 * the first bytes; otherwise a line is UTF-8 if it can be, and Windows-1252 if not.
 */
public final class TextLines {
  /**
   * A line of a file.
   *
   * @param number its number, from 1
   * @param text its text, without the line end or a byte-order mark
   */
  public record Line(long number, String text) {
    /** Whether it is blank, a {@code #} comment, or the fence round a pasted block. */
    public boolean isFiller() {
      return text.isBlank()
          || (text.stripLeading().startsWith("#") && !ERROR_CELL.matcher(text).lookingAt())
          || text.startsWith("```");
    }
  }

  /** What a spreadsheet writes where a formula failed. It is a bad value, and no comment. */
  private static final Pattern ERROR_CELL =
      Pattern.compile("#(DIV/0!|N/A|NAME\\?|NULL!|NUM!|REF!|VALUE!)");

  private final BufferedReader reader;
  private final boolean undecoded;
  private long number;

  /** Reads from a stream, which the caller closes. */
  public TextLines(InputStream in) throws IOException {
    InputStream buffered = new BufferedInputStream(in, 1 << 16);
    buffered.mark(4);
    String start = HexFormat.of().formatHex(buffered.readNBytes(4));
    buffered.reset();
    if (start.startsWith("1f8b") || start.equals("504b0304") || start.equals("d0cf11e0")) {
      throw new IOException("it is a compressed file or a workbook; unpack it or save it as CSV");
    }
    Charset charset = charset(start);
    undecoded = charset.equals(StandardCharsets.ISO_8859_1);
    reader = new BufferedReader(new InputStreamReader(buffered, charset), 1 << 16);
  }

  /** The next line, or null at the end. */
  public @Nullable Line next() throws IOException {
    String text = reader.readLine();
    if (text == null) {
      return null;
    }
    if (undecoded) {
      text = decode(text);
    }
    // Files joined with cat have marks in the middle; old DOS files end in Ctrl-Z.
    boolean marked = text.startsWith("\ufeff") || text.equals("\u001a");
    return new Line(++number, marked ? text.substring(1) : text);
  }

  private static Charset charset(String start) {
    if (start.matches("fffe0000|(?!00)..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.matches("0000feff|000000(?!00)..")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("fffe.*|..00(..00)?")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("feff.*|00..(00..)?")
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.ISO_8859_1;
  }

  private static String decode(String raw) {
    int seen = 0;
    for (int i = 0; i < raw.length(); i++) {
      seen |= raw.charAt(i);
    }
    if (seen < 0x80) {
      return raw;
    }
    byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
