/** Kafka clients, topics and failures. Internal: not covered by the compatibility promise. */
@NullMarked
package org.collatzstairs.transport.client;

import org.jspecify.annotations.NullMarked;
