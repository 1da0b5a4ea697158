package org.collatzstairs.indexer.remote;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Scope;
import org.collatzstairs.indexer.query.IndexQuery;
import org.collatzstairs.indexer.query.LevelProgress;
import org.collatzstairs.indexer.shard.Question;
import org.collatzstairs.indexer.shard.ShardLayout;
import org.collatzstairs.indexer.shard.ShardState;
import org.collatzstairs.indexer.status.JobStatus;
import org.collatzstairs.indexer.status.Status;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.transport.PipelineException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The index of a running indexer, through its HTTP API. */
public final class RemoteIndex implements IndexQuery {
  public static final String DEFAULT_URL = "http://localhost:8080";

  /** Where the routes lie that only {@code repair} needs. */
  public static final String REPAIR_ROUTES = "/internal/v1/index/";

  private static final String API = "/api/v1/";

  private final IndexerClient client;

  public RemoteIndex(String url) {
    client = new IndexerClient(ShardLayout.url("--url", url));
  }

  @Override
  public Status status() {
    return IndexerClient.JSON.treeToValue(get(API + "status"), Status.class);
  }

  @Override
  public List<JobStatus> jobs(boolean all) {
    List<JobStatus> jobs = new ArrayList<>();
    for (String after = ""; after != null; ) {
      JsonNode page = get(API + "jobs?all=" + all + "&after=" + after);
      page.path("jobs").forEach(row -> jobs.add(JobStatus.ofRow(row)));
      after = page.hasNonNull("next") ? page.path("next").stringValue() : null;
    }
    return jobs;
  }

  @Override
  public Optional<JobStatus> job(String id) {
    return find(API + "jobs/" + id + "?internal=progress")
        .map(json -> IndexerClient.JSON.treeToValue(json, JobStatus.class));
  }

  @Override
  public Optional<ObjectNode> result(String id) {
    return find(API + "jobs/" + id + "/result").map(JsonNode::asObject);
  }

  @Override
  public LevelProgress progress(Scope stairOrCell) {
    return IndexerClient.JSON.treeToValue(get(path(stairOrCell)), LevelProgress.class);
  }

  @Override
  public Page stairs(int after, int limit) {
    return page("stairs", after, limit, row -> new Scope.Stair(row.path("stair").intValue()));
  }

  @Override
  public Page cells(int after, int limit) {
    return page(
        "cells",
        after,
        limit,
        row -> new Scope.Cell(row.path("k").intValue(), row.path("j").intValue()));
  }

  @Override
  public List<BigInteger> numbers(Scope scope, BigInteger after, int limit) {
    return numbersIn(
        get(path(scope) + "/terms?internal=n&limit=" + limit + "&after=" + after).path("terms"));
  }

  @Override
  public boolean contains(BigInteger n, Place place) {
    return n.bitLength() <= Candidate.MAX_BITS
        && get(API + "numbers/" + n).path("source").asString().equals("index");
  }

  @Override
  public List<BigInteger> absent(List<BigInteger> numbers) {
    return Question.inRequests(REPAIR_ROUTES + "absent?n=", numbers).stream()
        .flatMap(request -> get(request).valueStream())
        .map(JsonNode::bigIntegerValue)
        .toList();
  }

  @Override
  public RecordHolders recordHolders() {
    JsonNode json = get(API + "records");
    return new RecordHolders(
        new BigInteger(json.path("frontier").stringValue()), numbersIn(json.path("records")));
  }

  @Override
  public <R> Optional<R> sum(BlockKind<R> kind) {
    ObjectNode json = overview(kind);
    return Optional.of(json.path(kind.bound()).stringValue())
        .filter(to -> !to.equals("0"))
        .map(to -> kind.decode(JsonRecord.write(json.put("from", "1").put("to", to))));
  }

  @Override
  public ObjectNode overview(BlockKind<?> kind) {
    return get(API + kind.route()).asObject();
  }

  @Override
  public List<Scope.Range> gaps(BlockKind<?> kind, Scope.Range range) {
    return List.of(
        IndexerClient.JSON.treeToValue(
            get(
                REPAIR_ROUTES
                    + "un"
                    + kind.participle()
                    + "?from="
                    + range.from()
                    + "&to="
                    + range.to()),
            Scope.Range[].class));
  }

  @Override
  public List<ShardState> shards() {
    String path = REPAIR_ROUTES + "shards?topics=" + String.join(",", ShardState.KNOWN_TOPICS);
    return List.of(IndexerClient.JSON.treeToValue(get(path), ShardState[].class));
  }

  @Override
  public Optional<String> refusal() {
    return Optional.empty();
  }

  @Override
  public void close() {}

  private Page page(String name, int after, int limit, Function<JsonNode, Scope> scopeOf) {
    JsonNode page = get(API + name + "?limit=" + limit + (after < 0 ? "" : "&after=" + after));
    Map<Scope, LevelProgress> rows = new LinkedHashMap<>();
    page.path(name)
        .forEach(
            row ->
                rows.put(
                    scopeOf.apply(row), IndexerClient.JSON.treeToValue(row, LevelProgress.class)));
    return new Page(
        rows,
        page.hasNonNull("next")
            ? OptionalInt.of(page.path("next").intValue())
            : OptionalInt.empty());
  }

  private static List<BigInteger> numbersIn(JsonNode rows) {
    return rows.valueStream().map(row -> new BigInteger(row.path("n").stringValue())).toList();
  }

  private static String path(Scope scope) {
    if (scope instanceof Scope.Range range) {
      return API + "ranges/" + range.from() + "/" + range.to();
    }
    return scope instanceof Scope.Cell cell
        ? API + "subtrees/" + cell.k() + "/stairs/" + cell.j()
        : API + "stairs/" + ((Scope.Stair) scope).stair();
  }

  private JsonNode get(String path) {
    return find(path).orElseThrow(client::notAnIndexer);
  }

  private Optional<JsonNode> find(String path) {
    try {
      return client.get(path, Duration.ofMinutes(1)).blockOptional();
    } catch (IndexerClient.NoAnswerException e) {
      throw new PipelineException(
          "no indexer answers at "
              + client.url()
              + " ("
              + e.getMessage()
              + "); start one with 'stairs run --serve' or 'docker compose up', or check --url",
          e);
    }
  }
}
