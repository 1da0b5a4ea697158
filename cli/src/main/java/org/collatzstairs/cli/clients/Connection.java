package org.collatzstairs.cli.clients;

import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.client.Broker;
import org.collatzstairs.transport.client.Failures;

/** A command's one visit to the broker. Unlike a service, it gives up when nobody answers. */
public final class Connection {
  private Connection() {}

  public static <T> T with(Cluster cluster, Function<Broker, T> work) {
    try (Broker broker = new Broker(cluster)) {
      return work.apply(broker);
    } catch (KafkaException e) {
      throw Failures.fatal(cluster, e);
    }
  }
}
