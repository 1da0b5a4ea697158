package org.collatzstairs.indexer.store;

import java.nio.ByteBuffer;
import org.collatzstairs.schemas.Rejection;

/** A record of the verified topic that has the form of a term and is none. */
record Forgery(int partition, long offset, Rejection rejection) {
  static Forgery decode(byte[] key, byte[] value) {
    ByteBuffer place = ByteBuffer.wrap(key);
    return new Forgery(place.getInt(1), place.getLong(5), Rejection.decode(value));
  }
}
