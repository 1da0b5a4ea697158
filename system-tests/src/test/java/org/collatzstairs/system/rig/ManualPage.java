package org.collatzstairs.system.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A page of the manual, whose examples are tested.
 *
 * @param name its file in docs
 */
public record ManualPage(String name) {
  /** The text of each block of code in a language. */
  public List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Program.ROOT.resolve("docs").resolve(name)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
