package org.collatzstairs.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest {
  @Test
  void aPortIsBusyWhileTheBrokerThatReservedItIsStillStarting() {
    InetSocketAddress first =
        EmbeddedBroker.reserve(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), false);
    assertThat(EmbeddedBroker.reserve(first, true).getPort()).isNotEqualTo(first.getPort());
    assertThat(EmbeddedBroker.reserve(first, false)).as("a port that was typed").isEqualTo(first);
  }
}
