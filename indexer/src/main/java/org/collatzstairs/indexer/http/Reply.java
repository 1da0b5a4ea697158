package org.collatzstairs.indexer.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.collatzstairs.schemas.text.AsciiBuffer;
import org.collatzstairs.schemas.text.JsonRecord;

/** A whole response. */
final class Reply {
  private static final String JSON = "application/json";

  final int status;
  final String type;
  final byte[] body;

  Reply(int status, String type, byte[] body) {
    this.status = status;
    this.type = type;
    this.body = body;
  }

  static Reply json(Object value) {
    return new Reply(
        200, JSON, value instanceof AsciiBuffer written ? written.take() : JsonRecord.write(value));
  }

  static Reply error(int status, String message) {
    return new Reply(
        status,
        JSON,
        JsonRecord.write(JsonRecord.object().put("status", status).put("error", message)));
  }

  /** A file that ships beside this class. */
  static Reply resource(String name, String type) {
    try (InputStream in = Reply.class.getResourceAsStream(name)) {
      return new Reply(200, type, requireNonNull(in, name).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
