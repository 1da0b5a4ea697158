package org.collatzstairs.cli.listing;

import java.io.IOException;
import java.math.BigInteger;
import java.util.SortedMap;
import org.collatzstairs.cli.clients.IndexOptions;
import org.collatzstairs.indexer.query.IndexQuery;
import org.collatzstairs.kinds.Kinds;

/** What the pipeline has counted. It stands apart, so that a count loads no class of the index. */
final class VerifiedSizes {
  private VerifiedSizes() {}

  /** The size of each stair that is counted whole. */
  static SortedMap<Integer, BigInteger> of(IndexOptions options) throws IOException {
    try (IndexQuery index = options.open()) {
      return Kinds.COUNT.sizesIn(index.overview(Kinds.COUNT));
    }
  }
}
