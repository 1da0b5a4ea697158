package org.collatzstairs.transport;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * What one poll of a topic brought, which may be nothing.
 *
 * @param records committed records, in order within each partition
 * @param positions for each partition that is read, the offset from which to go on after them
 */
public record Batch(List<ConsumerRecord<byte[], byte[]>> records, Map<Integer, Long> positions) {}
