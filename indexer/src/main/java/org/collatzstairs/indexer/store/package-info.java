/** The index in RocksDB. Internal; what it stores is a versioned format. */
@NullMarked
package org.collatzstairs.indexer.store;

import org.jspecify.annotations.NullMarked;
