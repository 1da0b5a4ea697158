package org.collatzstairs.indexer.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.indexer.store.ShardId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class RemoteShardTest {
  /** If each call waited its fifth of a second for the probe, these would take 200 s. */
  @Test
  @Timeout(60)
  void aProbeThatHangsIsNotRepeatedAndHoldsUpNoLaterCall(@TempDir Path folder) throws IOException {
    List<Runnable> probes = new ArrayList<>();
    try (Index index = Index.open(folder, new ShardId(0, 2));
        Socket notListening = new Socket()) {
      notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String url = "localhost:" + notListening.getLocalPort();
      Shard shard = new RemoteShard(url, new ShardId(1, 2), index, probes::add);
      for (int call = 0; call < 1000; call++) {
        assertThatThrownBy(shard::state)
            .isInstanceOf(ShardDownException.class)
            .hasMessageContainingAll("shard 1", url, "does not answer");
      }
    }
    assertThat(probes).hasSize(1);
  }
}
