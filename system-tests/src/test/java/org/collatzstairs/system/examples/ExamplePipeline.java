package org.collatzstairs.system.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.KafkaTopics;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;

/**
 * The topics and the index that the examples read. Beside the terms of {@link #NUMBERS}, the
 * verified topic holds an aborted false term, and the terms of stairs 0 to 12 a second time.
 */
final class ExamplePipeline {
  static final int LAST_STAIR = 25;

  /** Stairs 0 to 25, and 100 numbers from each of 2^64 and 2^200. */
  static final Set<BigInteger> NUMBERS = Oracle.stairs(0, LAST_STAIR);

  private static ExamplePipeline shared;

  static {
    NUMBERS.addAll(Oracle.range(BigInteger.TWO.pow(64), 100));
    NUMBERS.addAll(Oracle.range(BigInteger.TWO.pow(200), 100));
  }

  final Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "examples");
  final KafkaTopics topics = new KafkaTopics(Brokers.shared(), KafkaTopics.freshPrefix());

  private ExamplePipeline() throws IOException, ExecutionException, InterruptedException {
    run("--stair 0.." + LAST_STAIR + " --survey 1..1000 --partitions 3");
    try (Producer<byte[], byte[]> producer =
        topics.producer(Map.of("transactional.id", topics.prefix))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(record("verified", "999", Oracle.json(17).replace("17", "999"))).get();
      producer.abortTransaction();
    }
    run("--stair 0..12 --range 2^64..2^64+99 --range 2^200..2^200+99 --force");
  }

  static synchronized ExamplePipeline shared() throws Exception {
    if (shared == null) {
      shared = new ExamplePipeline();
    }
    return shared;
  }

  static Map<Integer, List<BigInteger>> byStair() {
    return NUMBERS.stream()
        .collect(
            Collectors.groupingBy(n -> Oracle.facts(n).stair(), TreeMap::new, Collectors.toList()));
  }

  private void run(String flags) {
    Program.run(
            folder,
            "run "
                + flags
                + " --bootstrap-server "
                + topics.address
                + " --topic-prefix "
                + topics.prefix)
        .succeeded();
  }

  ProducerRecord<byte[], byte[]> record(String topic, String key, String value) {
    return new ProducerRecord<>(
        topics.prefix + "." + topic, key.getBytes(UTF_8), value.getBytes(UTF_8));
  }

  /** The command line of a short-lived JVM. */
  static List<String> java(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                Program.JAVA_OPTIONS,
                "-XX:+UseSerialGC"));
    command.addAll(List.of(arguments));
    return command;
  }

  static String example(String file) throws IOException {
    return Files.readString(Program.ROOT.resolve("examples").resolve(file));
  }
}
