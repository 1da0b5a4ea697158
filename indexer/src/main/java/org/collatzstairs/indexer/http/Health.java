package org.collatzstairs.indexer.http;

import java.util.Optional;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.transport.client.Service;
import tools.jackson.databind.node.ObjectNode;

/**
 * What {@code /health} says, for any service.
 *
 * @param trouble why it cannot work just now, if so
 */
public record Health(Optional<String> trouble) {
  /** The content type of {@code /metrics}. */
  public static final String METRICS_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  public static Health of(Service service) {
    return new Health(service.trouble());
  }

  public int status() {
    return trouble.isEmpty() ? 200 : 503;
  }

  public byte[] body() {
    ObjectNode json = JsonRecord.object().put("status", trouble.isEmpty() ? "up" : "down");
    trouble.ifPresent(cause -> json.put("cause", cause));
    return JsonRecord.write(json);
  }
}
