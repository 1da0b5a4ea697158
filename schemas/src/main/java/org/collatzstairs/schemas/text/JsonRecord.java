package org.collatzstairs.schemas.text;

import java.util.function.Function;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.schemas.BadRecordException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The small, rare records, read and written as trees. */
public final class JsonRecord {
  private JsonRecord() {}

  public static ObjectNode object() {
    return JsonMapper.shared().createObjectNode();
  }

  public static byte[] write(Object value) {
    return JsonMapper.shared().writeValueAsBytes(value);
  }

  /** Reads a value. Whatever goes wrong with it becomes a {@link BadRecordException}. */
  public static <T> T read(byte @Nullable [] value, Function<JsonNode, T> reader) {
    try {
      return reader.apply(JsonMapper.shared().readTree(value == null ? new byte[0] : value));
    } catch (RuntimeException e) {
      String cause =
          String.valueOf(e.getMessage()).lines().findFirst().orElse("").replaceAll("\\p{Cc}", "?");
      throw new BadRecordException(
          Verdict.MALFORMED, cause.substring(0, Math.min(cause.length(), 200)));
    }
  }
}
