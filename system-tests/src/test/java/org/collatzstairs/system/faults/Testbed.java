package org.collatzstairs.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import kafka.tools.StorageTool;
import org.collatzstairs.system.faults.Node.Role;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.KafkaTopics;
import org.collatzstairs.system.rig.Program;

/** A pipeline in a sandbox, with each process on a machine of its own. */
final class Testbed {
  private static final String PARTITIONS = " --partitions 4";

  /**
   * With the usual buffer of 32 MB, a transaction would take more than a limited uplink can carry
   * before it times out. The longer fetches make idle consumers cheap.
   */
  private static final String CLIENT =
      "buffer.memory=131072\nbatch.size=8192\nfetch.max.wait.ms=1000\n";

  /**
   * Kafka's defaults, so nothing is synced and only replicas keep a record, but with time-outs that
   * a fault of seconds passes.
   */
  private static final String CLUSTER =
      """
      process.roles=broker,controller
      controller.listener.names=CONTROLLER
      auto.create.topics.enable=false
      default.replication.factor=3
      min.insync.replicas=2
      offsets.topic.num.partitions=3
      transaction.state.log.num.partitions=3
      group.initial.rebalance.delay.ms=0
      transaction.abort.timed.out.transaction.cleanup.interval.ms=1000
      broker.session.timeout.ms=4000
      broker.heartbeat.interval.ms=500
      replica.lag.time.max.ms=5000
      leader.imbalance.check.interval.seconds=10
      log.cleaner.dedupe.buffer.size=33554432
      """;

  final Network network;
  final KafkaTopics topics;

  /** A verifier that runs only while it joins the group. */
  final Node spare;

  private final Path folder;
  private final String flags;
  private String distribution = Sandbox.COPY;
  private final List<Node> nodes = new ArrayList<>();

  Testbed(Path folder, int brokers, int shards) throws IOException {
    this.folder = folder;
    network = new Network(folder);
    add(Role.BROKER, brokers);
    add(Role.PRODUCER, 1);
    add(Role.VERIFIER, 2);
    add(Role.INDEXER, shards);
    spare = new Node(Role.VERIFIER, network.addHost("spare"), folder);
    topics = new KafkaTopics(join(Role.BROKER, "%s:9092"), "stairs");
    Path client = Files.writeString(folder.resolve("client.properties"), CLIENT);
    flags =
        " --bootstrap-server "
            + topics.address
            + PARTITIONS
            + " --command-config ../"
            + client.getFileName();
    if (brokers > 1) {
      for (Node broker : nodes(Role.BROKER)) {
        broker.install(clusterMember(broker));
      }
    }
    install(Sandbox.COPY);
  }

  /** From now on, commands and what starts are of this distribution. */
  void install(String home) {
    distribution = home;
    spare.install(Sandbox.stairs(home, "verifier" + flags));
    for (Node node : nodes) {
      String place = " --data-dir " + Node.DATA + " --bind " + node.host.address();
      if (node.role != Role.BROKER || nodes(Role.BROKER).size() == 1) {
        node.install(
            Sandbox.stairs(
                home,
                switch (node.role) {
                  case BROKER -> "broker" + place;
                  case PRODUCER -> "producer" + flags;
                  case VERIFIER -> "verifier" + flags;
                  case INDEXER -> "indexer" + place + flags + shardFlags(node);
                }));
      }
    }
  }

  /** All but the spare. */
  List<Node> nodes() {
    return List.copyOf(nodes);
  }

  List<Node> nodes(Role role) {
    return nodes.stream().filter(node -> node.role == role).toList();
  }

  static HttpEndpoint http(Node indexer) {
    return new HttpEndpoint("http://" + indexer.host.address() + ":8080");
  }

  /** Runs a command of the product on the router. */
  Program.Result run(String arguments) {
    return new Program(folder, Sandbox.VARIABLES, Sandbox.stairs(distribution, arguments)).finish();
  }

  /** Submits until it succeeds, as a user would: jobs that were queued before are left alone. */
  void submit(String selection) {
    await(
        "a submit to succeed",
        () -> {
          Program.Result result =
              run("submit " + selection + " --bootstrap-server " + topics.address + PARTITIONS);
          if (result.exit() == 1) {
            note("a submit failed: " + result.err().strip());
            return false;
          }
          result.succeeded();
          return true;
        });
  }

  /**
   * Gives a command that needs the broker and the index until it succeeds, also while faults
   * strike.
   */
  Program.Result insist(String arguments) {
    String addresses =
        " --bootstrap-server "
            + topics.address
            + " --url "
            + http(nodes(Role.INDEXER).get(0)).url();
    return Program.eventually()
        .atMost(Program.PATIENCE.multipliedBy(3))
        .until(
            () -> run(arguments + addresses),
            result -> {
              note(
                  arguments.split(" ", 2)[0]
                      + " ended with "
                      + result.exit()
                      + ": "
                      + (result.out() + result.err()).strip());
              return result.exit() != 1;
            })
        .succeeded();
  }

  /** Waits for a condition, also while Kafka or HTTP fails. No process may end meanwhile. */
  void await(String what, Callable<Boolean> condition) {
    Program.eventually()
        .alias(what)
        .pollInterval(Duration.ofMillis(250))
        .ignoreException(CompletionException.class)
        .until(
            () -> {
              requireAlive();
              return condition.call();
            });
  }

  /** Adds a line to the round's timeline. */
  static void note(String event) {
    System.out.printf("%tT.%<tL %s%n", LocalTime.now(ZoneId.systemDefault()), event);
  }

  void requireAlive() {
    nodes.forEach(Node::requireAlive);
    spare.requireAlive();
  }

  private void add(Role role, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      nodes.add(new Node(role, network.addHost(role.name().toLowerCase(Locale.ROOT) + i), folder));
    }
  }

  private String shardFlags(Node node) {
    List<Node> shards = nodes(Role.INDEXER);
    return shards.size() == 1
        ? ""
        : " --shard "
            + shards.indexOf(node)
            + " --shard-urls "
            + join(Role.INDEXER, "http://%s:8080");
  }

  /** Formats the node's disk for Apache Kafka, and returns its command. */
  private List<String> clusterMember(Node node) throws IOException {
    List<Node> brokers = nodes(Role.BROKER);
    String voters =
        brokers.stream()
            .map(voter -> brokers.indexOf(voter) + "@" + voter.host.address() + ":9093")
            .collect(Collectors.joining(","));
    String own =
        """
        node.id=%d
        log.dirs=%s
        controller.quorum.voters=%s
        listeners=PLAINTEXT://%4$s:9092,CONTROLLER://%4$s:9093
        """
            .formatted(
                brokers.indexOf(node), node.folder.resolve(Node.DATA), voters, node.host.address());
    String file =
        Files.writeString(node.folder.resolve("server.properties"), CLUSTER + own).toString();
    String[] format = {"format", "--cluster-id=dGVzdC1jbHVzdGVyLTAwMQ", "--config", file};
    if (StorageTool.execute(format, new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        != 0) {
      throw new IOException("cannot format " + node);
    }
    Sandbox.sh("sync -f '%s'".formatted(node.folder.resolve(Node.DATA)));
    return Sandbox.kafka(file);
  }

  private String join(Role role, String aroundAddress) {
    return nodes(role).stream()
        .map(node -> aroundAddress.replace("%s", node.host.address()))
        .collect(Collectors.joining(","));
  }
}
