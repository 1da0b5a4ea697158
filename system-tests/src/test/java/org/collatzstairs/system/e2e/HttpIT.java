package org.collatzstairs.system.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.net.URI;
import java.net.URLConnection;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.collatzstairs.core.Scope;
import org.collatzstairs.schemas.work.BlockPart;
import org.collatzstairs.system.rig.Deployment;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.KafkaTopics;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** The API of a real indexer, held to its OpenAPI document. */
class HttpIT {
  @TempDir static Path folder;
  private static Deployment stack;
  private static HttpEndpoint http;
  private static OpenApiDocument document;

  @BeforeAll
  static void runThePipeline() throws IOException {
    stack = new Deployment(folder);
    http = stack.http;
    stack.startAll();
    stack
        .run(
            "submit --stair 0..30 --range 1..100 --survey 1..1000 --cover 1..1000 --records 1..1000 --count 1")
        .succeeded();
    http.awaitDone(36);
    document = new OpenApiDocument(http.get("/api/v1/openapi.yaml").body());
  }

  @AfterAll
  static void stop() {
    stack.close();
  }

  @Test
  void everyRouteAnswersAsDocumented() {
    Map<String, Integer> requests = new TreeMap<>();
    Map.of(
            200,
            "numbers/27 numbers/64 numbers/2%5E8192-1 stairs stairs/10 stairs/109 stairs/5000 stairs/10/terms stairs/10/terms?limit=1 cells"
                + " subtrees/2/stairs/9 subtrees/600/stairs/900 subtrees/2/stairs/9/terms ranges/1/50/terms records status jobs jobs?all=true&limit=2 jobs/stair-3-pruned"
                + " tree?n=27,97 tree?k=2&j=6&strategy=paper tree?n=7&format=svg tree?n=7&format=dot tree?n=7&format=text"
                + " numbers/27?fields=peak,odd,even,glide numbers/1?fields=glide survey cover delay-records count jobs/count-1/result jobs/cover-1-1000/result jobs/survey-1-1000 jobs/survey-1-1000/result asyncapi.yaml schemas/term schemas/survey-job.schema.json term.schema.json",
            400,
            "numbers/0 numbers/2.5 numbers/x stairs?limit=0 stairs/-1 stairs/1/terms?limit=10001 cells?after=x subtrees/1/stairs/1"
                + " subtrees/2/stairs/0/terms ranges/9/1/terms stairs/1/terms?skip=1000001 stream?k=2 numbers/27?fields=height",
            404,
            "jobs/none jobs/none/result jobs/stair-3-pruned/result schemas/none none.schema.json",
            413,
            "numbers/2%5E8192 numbers/9%5E9%5E9 tree?stair=60 ranges/1/2%5E9000/terms")
        .forEach(
            (status, paths) ->
                Stream.of(paths.split(" ", -1))
                    .forEach(path -> requests.put("/api/v1/" + path, status)));
    Stream.of("/health", "/metrics", "/api/v1/openapi.yaml")
        .forEach(path -> requests.put(path, 200));

    Set<String> tried = new HashSet<>();
    requests.forEach(
        (path, status) -> {
          HttpResponse<String> response = http.get(path);
          assertThat(response.statusCode()).as(path).isEqualTo(status);
          tried.add(document.requireDocumented(path, response));
        });
    assertThat(tried).containsExactlyInAnyOrderElementsOf(document.paths());
  }

  @Test
  void otherRoutesAndMethodsGetJsonErrors() {
    assertThat(http.api("nothing").path("status").asInt()).isEqualTo(404);
    assertThat(
            http.send("POST", "/api/v1/status", HttpResponse.BodyHandlers.ofString()).join().body())
        .startsWith("{\"status\":405,\"error\":");
  }

  @Test
  void aNumberIsReadAsPeopleTypeItAndSaysItsSource() {
    assertThat(http.get("/api/v1/numbers/+0x1b").body())
        .isEqualTo(Oracle.json(27).replace("}", ",\"source\":\"index\"}"));
    assertThat(http.get("/api/v1/numbers/(4%5E600-1)/3").body())
        .isEqualTo(
            Oracle.facts(BigInteger.TWO.pow(1200).divide(BigInteger.valueOf(3)))
                .json()
                .replace("}", ",\"source\":\"computed\"}"));
  }

  @Test
  void theFactsOfAnOrbitComeOnRequest() {
    // A025586, A006667, A006666 and A102419 at 27.
    assertThat(http.get("/api/v1/numbers/27?fields=peak,odd,even,glide").body())
        .endsWith("\"source\":\"index\",\"peak\":\"9232\",\"odd\":41,\"even\":70,\"glide\":96}");
  }

  @Test
  void aPageIsGzippedOnlyOnRequest() throws IOException {
    String path = "/api/v1/stairs/30/terms";
    URLConnection request = URI.create(http.url() + path).toURL().openConnection();
    request.setRequestProperty("Accept-Encoding", "gzip");
    try (InputStream body = new GZIPInputStream(request.getInputStream())) {
      assertThat(request.getContentEncoding()).isEqualTo("gzip");
      assertThat(new String(body.readAllBytes(), UTF_8))
          .startsWith("{\"terms\":")
          .isEqualTo(http.get(path).body());
    }
  }

  @Test
  void theAsyncApiDocumentNamesEveryTopicAndItsReferencesLeadToTheShippedSchemas()
      throws IOException {
    JsonNode channels =
        new YAMLMapper().readTree(http.get("/api/v1/asyncapi.yaml").body()).path("channels");
    String prefix = stack.topics.prefix;
    assertThat(channels.findValuesAsString("address"))
        .map(address -> address.replace("{prefix}", prefix))
        .containsExactlyInAnyOrderElementsOf(
            KafkaTopics.answer(stack.topics.admin.listTopics().names()).stream()
                .filter(name -> name.startsWith(prefix + "."))
                .toList());
    for (JsonNode payload : channels.findValues("payload")) {
      String name = payload.required("$ref").asString();
      String shipped =
          Files.readString(Program.ROOT.resolve("cli/target/dist/stairs/schemas").resolve(name));
      assertThat(http.get("/api/v1/" + name).body()).isEqualTo(shipped);
      assertThat(http.get("/api/v1/schemas/" + name).body()).isEqualTo(shipped);
    }
  }

  @Test
  void theRecordsOfSurveysAndCompletionsMatchTheirSchemas() {
    Program.eventually()
        .until(() -> stack.topics.values("completed").toString().contains("survey-1-1000"));
    BlockPart block = new BlockPart("survey-1-10", new Scope.Range(BigInteger.ONE, BigInteger.TEN));
    Map<Boolean, List<String>> searched =
        stack.topics.values("searched").stream()
            .collect(Collectors.partitioningBy(record -> record.contains("\"kind\":\"count\"")));
    Map.of(
            "survey-job", stack.topics.values("surveys"),
            "block", List.of(new String(block.encode(), UTF_8)),
            "survey", stack.topics.values("surveyed"),
            "search-job", stack.topics.values("searches"),
            "findings", searched.get(false),
            "piece-count", searched.get(true),
            "completion", stack.topics.values("completed"))
        .forEach(
            (name, records) -> {
              Schema schema =
                  SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                      .getSchema(http.get("/api/v1/schemas/" + name).body());
              assertThat(records)
                  .as(name)
                  .isNotEmpty()
                  .allSatisfy(
                      record -> assertThat(schema.validate(record, InputFormat.JSON)).isEmpty());
              assertThat(schema.validate("{}", InputFormat.JSON)).isNotEmpty();
            });
  }

  @Test
  void surveyPrintsThePipelinesTable() {
    Map<Integer, List<BigInteger>> levels =
        Oracle.range(BigInteger.ONE, 1000).stream()
            .collect(Collectors.groupingBy(n -> Oracle.facts(n).steps()));
    List<String> rows =
        levels.keySet().stream()
            .sorted()
            .map(
                steps ->
                    "{\"stair\":%d,\"steps\":%d,\"count\":%d,\"smallest\":\"%d\"}"
                        .formatted(
                            Math.max(steps - 2, 0),
                            steps,
                            levels.get(steps).size(),
                            Collections.min(levels.get(steps))))
            .toList();
    for (String index : List.of("--url " + http.url(), "--data-dir stairs-data")) {
      Program.Result result = Program.run(folder, "survey " + index).succeeded();
      assertThat(result.lines()).isEqualTo(rows);
      assertThat(result.err()).contains("1..1000");
    }
  }

  @Test
  void aHeadRequestForTheStreamEnds() {
    assertThat(http.send("HEAD", "/api/v1/stream", HttpResponse.BodyHandlers.ofString()))
        .succeedsWithin(Program.PATIENCE)
        .satisfies(
            response ->
                assertThat(response.headers().firstValue("Content-Type").orElseThrow())
                    .startsWith("text/event-stream"));
    // The client uses that connection again, and would wait for ever behind a stream.
    assertThat(http.get("/health").statusCode()).isEqualTo(200);
  }

  @Test
  void pagesJoinToTheWholeStair() {
    List<String> terms = new ArrayList<>();
    for (String after = "0"; after != null; ) {
      JsonNode page = http.api("stairs/30/terms?limit=97&after=" + after);
      page.path("terms").forEach(term -> terms.add(term.toString()));
      after = page.path("next").stringValue(null);
    }
    Set<BigInteger> stair = Oracle.stairs(30, 30);
    assertThat(terms).isEqualTo(Oracle.json(stair));
    assertThat(http.api("stairs/30/terms?skip=500&limit=3").path("terms"))
        .map(JsonNode::toString)
        .isEqualTo(terms.subList(500, 503));
    assertThat(http.api("stairs/30/terms?skip=1000000").path("terms")).isEmpty();
    assertThat(http.get("/api/v1/stairs/30").body())
        .isEqualTo(
            "{\"stair\":30,\"indexed\":%d,\"size\":%<d,\"complete\":true,\"smallest\":\"%d\",\"largest\":\"4294967296\"}"
                .formatted(stair.size(), Collections.min(stair)));
    assertThat(http.api("stairs/109").path("complete").asBoolean()).isFalse();
  }

  @Test
  void theRecordHoldersAreThoseOfTheOeis() {
    // A006877, after 1 and 2, which share stair 0.
    assertThat(http.api("records").findValuesAsString("n"))
        .containsExactly("3", "6", "7", "9", "18", "25", "27", "54", "73", "97");
  }

  @Test
  void aFloodOfHugeNumbersIsRefusedInPartWhileEveryPlainLookupAmongThemIsAnswered() {
    String path = "/api/v1/numbers/2%5E8191-1";
    List<HttpResponse<String>> refused = new CopyOnWriteArrayList<>();
    Program.eventually()
        .until(
            () -> {
              List<CompletableFuture<HttpResponse<String>>> flood = new ArrayList<>();
              List<CompletableFuture<HttpResponse<String>>> plain = new ArrayList<>();
              // In one queue with the flood, these would be refused as often.
              for (int i = 0; i < 100; i++) {
                flood.add(http.send("GET", path, HttpResponse.BodyHandlers.ofString()));
                plain.add(
                    http.send("GET", "/api/v1/numbers/27", HttpResponse.BodyHandlers.ofString()));
              }
              assertThat(plain).allMatch(response -> response.join().statusCode() == 200);
              flood.stream()
                  .map(CompletableFuture::join)
                  .filter(response -> response.statusCode() != 200)
                  .forEach(refused::add);
              return refused.size() >= 20;
            });
    assertThat(refused).allMatch(response -> response.statusCode() == 429);
    document.requireDocumented(path, refused.get(0));
  }

  @Test
  @Timeout(300)
  void theStreamFiltersAndAClientThatDoesNotReadIsToldWhatItMissed() throws IOException {
    try (BufferedReader stalled = stream("");
        BufferedReader cell = stream("?k=4&j=30")) {
      stack.run("submit --stair 31..48 --wait --url " + http.url()).succeeded();
      List<String> wanted = Oracle.json(Oracle.cell(4, 30));
      assertThat(
              cell.lines()
                  .filter(line -> line.startsWith("data: "))
                  .limit(wanted.size())
                  .map(line -> line.substring(6))
                  .toList())
          .containsExactlyInAnyOrderElementsOf(wanted);

      Set<BigInteger> added = Oracle.stairs(31, 48);
      added.removeAll(Oracle.range(BigInteger.ONE, 100));
      long received = 0;
      long dropped = 0;
      while (received + dropped < added.size()) {
        String line = stalled.readLine();
        received += line.startsWith("data: {\"n\"") ? 1 : 0;
        dropped +=
            line.startsWith("data: {\"dropped\"") ? Long.parseLong(line.replaceAll("\\D", "")) : 0;
      }
      assertThat(dropped).isPositive();
      assertThat(received + dropped).isEqualTo(added.size());
    }
  }

  private static BufferedReader stream(String query) {
    return new BufferedReader(
        new InputStreamReader(
            http.send("GET", "/api/v1/stream" + query, HttpResponse.BodyHandlers.ofInputStream())
                .join()
                .body(),
            UTF_8));
  }
}
