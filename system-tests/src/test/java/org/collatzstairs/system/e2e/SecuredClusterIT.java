package org.collatzstairs.system.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.Checker;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.KafkaClients;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Someone else's cluster, which requires client certificates and SASL, and has the ACLs of
 * docs/security.md.
 */
@Tag("slow")
class SecuredClusterIT {
  private static final String SECRET = "hunter2secret";
  private static final List<String> USERS =
      List.of("admin", "submit", "producer", "verifier", "indexer");
  private static final Pattern ACL_ROW =
      Pattern.compile(
          "(?m)^\\| (all|submit|producer|verifier|indexer) \\| (topic|group|transactional id) \\| (`.+`) \\| (.+) \\|$");

  @TempDir static Path folder;
  private static Brokers broker;

  @BeforeAll
  static void startTheBroker() throws IOException {
    Program.shell(
            folder,
            "'%s' -genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -keystore broker.p12 -storepass changeit"
                .formatted(Path.of(System.getProperty("java.home"), "bin", "keytool")))
        .succeeded();
    broker =
        Brokers.plain(
            folder,
            1,
            """
        listener.security.protocol.map=MAIN:SASL_SSL,CONTROLLER:PLAINTEXT
        listener.name.main.ssl.client.auth=required
        ssl.keystore.location=broker.p12
        ssl.keystore.password=changeit
        ssl.truststore.location=broker.p12
        ssl.truststore.password=changeit
        sasl.enabled.mechanisms=PLAIN
        sasl.mechanism.inter.broker.protocol=PLAIN
        authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
        super.users=User:admin;User:ANONYMOUS
        offsets.topic.replication.factor=1
        transaction.state.log.replication.factor=1
        transaction.state.log.min.isr=1
        listener.name.main.plain.sasl.jaas.config="""
                + login("admin", SECRET)
                + USERS.stream()
                    .map(user -> " user_" + user + "=\"" + SECRET + "\"")
                    .collect(Collectors.joining())
                + ";\n");
    for (String user : USERS) {
      write(user, login(user, SECRET) + ";");
    }
    List<AclBinding> acls = new ArrayList<>();
    String page = Files.readString(Program.ROOT.resolve("docs/security.md"));
    // Under another prefix, the first table alone: the rights of a pipeline from before surveys.
    String termsOnly = page.substring(0, page.lastIndexOf("| Who |"));
    ACL_ROW.matcher(page).results().forEach(row -> acls.addAll(bindings("stairs.", row)));
    ACL_ROW.matcher(termsOnly).results().forEach(row -> acls.addAll(bindings("older.", row)));
    try (ClusterAdmin admin = new ClusterAdmin(asAdmin())) {
      admin.answer(admin.client().createAcls(acls).all());
    }
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Test
  void eachServiceWorksWithItsOwnRightsAndLogsNoSecret() throws Exception {
    try (Program producer = as("producer", "producer");
        Program verifier = as("verifier", "verifier");
        Program indexer = as("indexer", "indexer --http-port 0")) {
      String url = indexer.awaitLog("http://\\S+");
      Program.Result submit =
          as("submit", "submit --stair 0..25 --survey 1..1000 --cover 1..1000 --wait --url " + url)
              .finish()
              .succeeded();
      new HttpEndpoint(url).awaitDone(28);
      try (ClusterAdmin admin = new ClusterAdmin(asAdmin())) {
        Program.eventually()
            .until(() -> admin.ends(admin.awaitTopic(Topic.COMPLETED)).equals(Map.of(0, 28L)));
      }
      // Work that lasts, a small job that overtakes it, and its end.
      as("submit", "submit --survey 1e6..1e12 --records 1..1e13").finish().succeeded();
      assertThat(
              as("submit", "submit --survey 5e11..5e11+9 --wait --url " + url)
                  .finish()
                  .succeeded()
                  .err())
          .doesNotContain("wait their turn");
      Program.Result cancel =
          Program.run(
              folder,
              "cancel --all --url "
                  + url
                  + " --command-config submit --bootstrap-server "
                  + broker.address());
      assertThat(cancel.succeeded().out()).startsWith("cancelled 2 jobs");
      assertThat(cancel.err()).isEmpty();
      assertThat(
              Stream.of(producer, verifier, indexer)
                  .map(service -> service.stop().succeeded().err()))
          .allSatisfy(log -> assertThat(log).doesNotContain(SECRET, "pile up", "going on without"));
      assertThat(submit.err()).doesNotContain(SECRET);
    }
    assertThat(Checker.index(folder.resolve("stairs-data/index"), Oracle.stairs(0, 25))).isEmpty();

    // An index with surveys is not refused when the rights to them are gone.
    try (ClusterAdmin admin = new ClusterAdmin(asAdmin())) {
      admin.answer(
          admin
              .client()
              .createAcls(
                  List.of(
                      denyIndexer("stairs.surveys", AclOperation.ALL),
                      denyIndexer("stairs.surveyed", AclOperation.READ)))
              .all());
    }
    try (Program indexer = as("indexer", "indexer --http-port 0")) {
      indexer.awaitLog("going on without the surveys");
      new HttpEndpoint(indexer.awaitLog("http://\\S+")).awaitDone(29);
    }

    Cluster asProducer =
        new Cluster(broker.address(), "stairs", properties(login("producer", SECRET) + ";"));
    try (Producer<byte[], byte[]> forger =
        KafkaClients.transactional(asProducer, "producer-x", Duration.ofSeconds(10), 1)) {
      forger.beginTransaction();
      assertThatThrownBy(
              () ->
                  forger
                      .send(new ProducerRecord<>("stairs.verified", new byte[1], new byte[1]))
                      .get())
          .hasRootCauseInstanceOf(TopicAuthorizationException.class);
    }
  }

  @Test
  void withoutTheRightsForTheNewTopicsEachServiceSaysSoOnceAndGoesOn() {
    String older = " --topic-prefix older";
    try (Program producer = as("producer", "producer" + older);
        Program verifier = as("verifier", "verifier" + older);
        Program indexer = as("indexer", "indexer --data-dir older --http-port 0" + older)) {
      String url = indexer.awaitLog("http://\\S+");
      Map<String, Program> refused =
          Map.of(
              "survey-producer",
              producer,
              "survey-verifier",
              verifier,
              "surveys",
              indexer,
              "completions",
              indexer);
      as("submit", "submit --stair 0..12 --wait --url " + url + older).finish().succeeded();
      new HttpEndpoint(url).awaitDone(13);
      refused.forEach((part, service) -> service.awaitLog("going on without the " + part));
      producer.awaitLog("going on without the express-producer");
      refused.forEach(
          (part, service) ->
              assertThat(service.err()).containsOnlyOnce("going on without the " + part));
      assertThat(Stream.of(producer, verifier, indexer)).allMatch(Program::isAlive);

      // What it may not read is no consumer lag.
      as("admin", "submit --survey 1..1000" + older).finish().succeeded();
      new HttpEndpoint(url)
          .awaitStatus(
              status ->
                  status.path("warnings").toString().contains("the indexer may not read them")
                      && status.at("/pipeline/indexerBacklog").asLong(-1) == 0);

      // A small job that may not overtake is queued all the same.
      producer.close();
      as("submit", "submit --stair 61..64" + older).finish().succeeded();
      assertThat(as("submit", "submit --stair 13" + older).finish().succeeded().err())
          .contains("wait their turn");
    }
  }

  @Test
  void wrongOrMistypedCredentialsEndAServiceWithoutBeingLogged() throws IOException {
    write("wrong", login("verifier", SECRET + "X") + ";");
    write(
        "mistyped",
        "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"verifier\" password "
            + SECRET
            + ";");
    for (String user : List.of("wrong", "mistyped")) {
      Program.Result result = as(user, "verifier").finish();
      result.failed(1, "refuse");
      assertThat(result.err()).doesNotContain(SECRET);
    }
  }

  @Test
  void aBrokerWhoseCertificateIsNotTrustedIsNotUsed() throws IOException {
    writeAdminsWithout("distrustful", "ssl.truststore");
    Program.run(
            folder,
            "submit --stair 3 --bootstrap-server %s --command-config %s"
                .formatted(broker.address(), folder.resolve("distrustful")))
        .failed(1, "TLS handshake", "certification path");
  }

  @Test
  void aLoginPlugInIsFoundOnTheClassPath() throws IOException {
    String classFile = PlugInLogin.class.getName().replace('.', '/') + ".class";
    Path jar = Files.createDirectory(folder.resolve("plug ins")).resolve("login.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry(classFile));
      Files.copy(Path.of("target/test-classes", classFile), out);
    }
    write("plugged", PlugInLogin.class.getName() + " required login=\"admin:" + SECRET + "\";");
    String submit = "submit --stair 3 --topic-prefix plugged";

    as("plugged", submit).finish().failed(1, PlugInLogin.class.getName(), "CLASSPATH");
    as("plugged", Map.of("CLASSPATH", "plug ins/*"), submit).finish().succeeded();
  }

  @Test
  void aCommandOutwaitsABrokerThatIsSlowToAnswer() throws IOException {
    writeAdminsWithout("untuned", "request.timeout.ms");
    broker.signal(0, "STOP");
    try (Program submit = as("untuned", "submit --stair 3 --topic-prefix slow")) {
      try {
        // Longer than a service waits before it reports an outage.
        Program.eventually()
            .during(Duration.ofSeconds(13))
            .failFast(() -> !submit.isAlive())
            .until(submit::isAlive);
      } finally {
        broker.signal(0, "CONT");
      }
      submit.finish().succeeded();
    }
  }

  @Test
  void ourConsumersCreateNoTopicEvenWhereTheBrokerWould() {
    try (Consumer<byte[], byte[]> consumer = KafkaClients.consumer(asAdmin(), Map.of());
        ClusterAdmin admin = new ClusterAdmin(asAdmin())) {
      assertThat(consumer.partitionsFor("absent")).isEmpty();
      assertThat(admin.answer(admin.client().listTopics().names())).doesNotContain("absent");
    }
  }

  private static List<AclBinding> bindings(String prefix, MatchResult row) {
    List<AclBinding> bindings = new ArrayList<>();
    for (String name : row.group(3).replace("`", "").split(", ", -1)) {
      ResourcePattern resource =
          new ResourcePattern(
              ResourceType.fromString(row.group(2).replace(' ', '_')),
              prefix + name.replace("*", ""),
              name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL);
      for (String user : row.group(1).equals("all") ? USERS : List.of(row.group(1))) {
        for (String operation : row.group(4).replace("Configs", "_Configs").split(", ", -1)) {
          bindings.add(
              new AclBinding(
                  resource,
                  new AccessControlEntry(
                      "User:" + user,
                      "*",
                      AclOperation.fromString(operation),
                      AclPermissionType.ALLOW)));
        }
      }
    }
    return bindings;
  }

  private static AclBinding denyIndexer(String topic, AclOperation operation) {
    return new AclBinding(
        new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
        new AccessControlEntry("User:indexer", "*", operation, AclPermissionType.DENY));
  }

  private static Program as(String user, String arguments) {
    return as(user, Map.of(), arguments);
  }

  private static Program as(String user, Map<String, String> variables, String arguments) {
    return Program.start(
        folder,
        variables,
        arguments
            + " --verbose --partitions 3 --bootstrap-server "
            + broker.address()
            + " --command-config "
            + user);
  }

  private static Cluster asAdmin() {
    return new Cluster(broker.address(), "stairs", properties(login("admin", SECRET) + ";"));
  }

  private static String login(String user, String password) {
    return "org.apache.kafka.common.security.plain.PlainLoginModule required username=\""
        + user
        + "\" password=\""
        + password
        + "\"";
  }

  private static Map<String, String> properties(String jaas) {
    return Map.of(
        "security.protocol", "SASL_SSL",
        "ssl.truststore.location", folder.resolve("broker.p12").toString(),
        "ssl.truststore.password", "changeit",
        "ssl.keystore.location", folder.resolve("broker.p12").toString(),
        "ssl.keystore.password", "changeit",
        "sasl.mechanism", "PLAIN",
        "sasl.jaas.config", jaas,
        "request.timeout.ms", "30000");
  }

  private static void writeAdminsWithout(String name, String keyPrefix) throws IOException {
    Files.write(
        folder.resolve(name),
        Files.readAllLines(folder.resolve("admin")).stream()
            .filter(line -> !line.startsWith(keyPrefix))
            .toList());
  }

  private static void write(String name, String jaas) throws IOException {
    Files.write(
        folder.resolve(name), properties(jaas).entrySet().stream().map(String::valueOf).toList());
  }
}
