package org.collatzstairs.indexer.http;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.BiFunction;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.core.locate.Trajectory;
import org.collatzstairs.indexer.query.IndexQuery;
import org.collatzstairs.indexer.query.LevelProgress;
import org.collatzstairs.schemas.TermCodec;
import org.collatzstairs.schemas.text.AsciiBuffer;
import org.collatzstairs.schemas.text.JsonRecord;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The routes for numbers, stairs, cells and ranges. */
final class TermRoutes {
  private static final int MAX_LIMIT = 10_000;
  private static final int MAX_SKIP = 1_000_000;
  private static final int PAGE_BYTES = 2 << 20;
  private static final List<String> ORBIT_FIELDS = List.of("peak", "odd", "even", "glide");

  private final IndexQuery index;

  private TermRoutes(IndexQuery index) {
    this.index = index;
  }

  static List<Route> of(IndexQuery index, Pools pools) {
    TermRoutes answers = new TermRoutes(index);
    return List.of(
        Route.of(
            "/api/v1/numbers/{n}",
            request -> request.isPlain("n") ? pools.lookups : pools.hugeLookups,
            answers::number),
        Route.of("/api/v1/records", pools.summaries, request -> answers.records()),
        Route.of("/api/v1/stairs", pools.pages, request -> page(request, "stairs", index::stairs)),
        Route.of(
            "/api/v1/stairs/{s}", pools.pages, request -> answers.progress(request.stair("s"))),
        Route.of(
            "/api/v1/stairs/{s}/terms",
            pools.pages,
            request -> answers.terms(request.stair("s"), request)),
        Route.of("/api/v1/cells", pools.pages, request -> page(request, "cells", index::cells)),
        Route.of(
            "/api/v1/subtrees/{k}/stairs/{j}",
            pools.pages,
            request -> answers.progress(request.cell())),
        Route.of(
            "/api/v1/subtrees/{k}/stairs/{j}/terms",
            pools.pages,
            request -> answers.terms(request.cell(), request)),
        Route.of(
            "/api/v1/ranges/{from}/{to}/terms",
            pools.pages,
            request -> answers.terms(request.range(), request)));
  }

  private Reply number(Request request) {
    Term term = Locator.term(request.natural("n"));
    byte[] json = TermCodec.encode(term);
    json[json.length - 1] = ',';
    String extra = request.has("fields") ? orbitFields(term.n(), request.list("fields")) : "";
    String source =
        index.contains(term.n(), term.place()) ? "\"source\":\"index\"" : "\"source\":\"computed\"";
    return Reply.json(
        new AsciiBuffer(json.length + 20).append(json).append(source).append(extra).append('}'));
  }

  private Reply progress(Scope stairOrCell) {
    return Reply.json(row(stairOrCell, index.progress(stairOrCell)));
  }

  private Reply terms(Scope scope, Request request) {
    int limit = request.integer("limit", 1, MAX_LIMIT, 100);
    BigInteger after = skip(scope, request.after(), request.integer("skip", 0, MAX_SKIP, 0));
    List<BigInteger> numbers = index.numbers(scope, after, limit + 1);
    AsciiBuffer json = new AsciiBuffer(4096).append("{\"terms\":[");
    // Our own client needs only the numbers.
    boolean numbersAlone = request.text("internal").equals("n");
    int sent = 0;
    for (; sent < Math.min(limit, numbers.size()) && json.size() < PAGE_BYTES; sent++) {
      json.append(sent == 0 ? "" : ",");
      if (numbersAlone) {
        json.append("{\"n\":\"").append(numbers.get(sent)).append("\"}");
      } else {
        json.append(TermCodec.encode(Locator.term(numbers.get(sent))));
      }
    }
    String next = sent < numbers.size() ? "\"" + numbers.get(sent - 1) + "\"" : "null";
    return Reply.json(json.append("],\"next\":" + next + "}"));
  }

  /** The last of so many terms above a number. The index keeps no ranks, so each is read. */
  private BigInteger skip(Scope scope, BigInteger after, int terms) {
    BigInteger last = after;
    for (int left = terms; left > 0; left -= MAX_LIMIT) {
      List<BigInteger> passed = index.numbers(scope, last, Math.min(left, MAX_LIMIT));
      if (passed.isEmpty()) {
        break;
      }
      last = passed.get(passed.size() - 1);
    }
    return last;
  }

  private Reply records() {
    IndexQuery.RecordHolders holders = index.recordHolders();
    ObjectNode json = JsonRecord.object().put("frontier", holders.frontier().toString());
    ArrayNode records = json.putArray("records");
    for (BigInteger n : holders.numbers()) {
      Place place = Locator.place(n);
      records
          .addObject()
          .put("n", n.toString())
          .put("stair", place.stair())
          .put("steps", place.steps());
    }
    return Reply.json(json);
  }

  private static String orbitFields(BigInteger n, List<String> names) {
    Trajectory orbit = Trajectory.of(n);
    StringBuilder json = new StringBuilder();
    for (String name : new LinkedHashSet<>(names)) {
      Object value =
          switch (name) {
            case "peak" -> "\"" + orbit.peak() + "\"";
            case "odd" -> orbit.odd();
            case "even" -> orbit.even();
            case "glide" -> orbit.glide().isPresent() ? orbit.glide().getAsLong() : "null";
            default ->
                throw new ApiException(
                    400,
                    "fields adds any of %s, got '%.40s'"
                        .formatted(String.join(", ", ORBIT_FIELDS), name));
          };
      json.append(",\"").append(name).append("\":").append(value);
    }
    return json.toString();
  }

  private static Reply page(
      Request request, String name, BiFunction<Integer, Integer, IndexQuery.Page> pages) {
    int limit = request.integer("limit", 1, 1000, 1000);
    IndexQuery.Page page = pages.apply(request.afterStair(), limit);
    ObjectNode json = JsonRecord.object();
    ArrayNode rows = json.putArray(name);
    page.rows().forEach((scope, progress) -> rows.add(row(scope, progress)));
    return Reply.json(
        page.next().isPresent() ? json.put("next", page.next().getAsInt()) : json.putNull("next"));
  }

  private static ObjectNode row(Scope scope, LevelProgress progress) {
    ObjectNode json = JsonRecord.object();
    if (scope instanceof Scope.Cell cell) {
      json.put("k", cell.k()).put("j", cell.j()).put("stair", cell.stair());
    } else {
      json.put("stair", ((Scope.Stair) scope).stair());
    }
    return json.setAll(JsonMapper.shared().<ObjectNode>valueToTree(progress));
  }
}
