/** The commands that need no broker. They load no Kafka, and RocksDB only for an index. */
@NullMarked
package org.collatzstairs.cli.offline;

import org.jspecify.annotations.NullMarked;
