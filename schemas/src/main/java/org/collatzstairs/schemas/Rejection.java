package org.collatzstairs.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.schemas.text.JsonRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/**
 * A record of the rejected topic.
 *
 * @param reason the verdict
 * @param detail the same in words
 * @param input the candidate's line, cut after 1,000 bytes and then ending in "..."
 */
public record Rejection(Verdict reason, String detail, String input) {
  private static final int INPUT_BYTES = 1000;
  private static final JsonFactory JSON = new JsonFactory();

  /** The rejection of the line from {@code from} up to {@code to}, which may be any bytes. */
  public static Rejection of(Verdict reason, String detail, byte[] bytes, int from, int to) {
    String input = new String(bytes, from, Math.min(to - from, INPUT_BYTES), UTF_8);
    return new Rejection(reason, detail, to - from > INPUT_BYTES ? input + "..." : input);
  }

  /** The record's value. */
  public byte[] encode() {
    ByteArrayOutputStream out = new ByteArrayOutputStream(256);
    try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), out)) {
      json.writeStartObject()
          .writeStringProperty("reason", reason.name())
          .writeStringProperty("detail", detail)
          .writeStringProperty("input", input)
          .writeEndObject();
    }
    return out.toByteArray();
  }

  /**
   * The rejection in a record's value.
   *
   * @throws BadRecordException if the value is none
   */
  public static Rejection decode(byte @Nullable [] value) {
    return JsonRecord.read(
        value,
        json ->
            new Rejection(
                Verdict.valueOf(json.required("reason").stringValue()),
                json.required("detail").asString(),
                json.required("input").asString()));
  }
}
