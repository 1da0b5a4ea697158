package org.collatzstairs.indexer.http;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.indexer.Completeness;
import org.collatzstairs.indexer.Status;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.schemas.TermCodec;
import org.collatzstairs.schemas.text.AsciiBuffer;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.schemas.work.Job;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The answers of the API. Each may block on the disk or compute, so none runs on an event loop. */
final class Queries {
  private static final int PAGE_BYTES = 2 << 20;
  private static final int PAGE_CELLS = 5000;

  private final Index index;
  private final Completeness completeness;

  Queries(Index index, Completeness completeness) {
    this.index = index;
    this.completeness = completeness;
  }

  Reply number(Request request) {
    Term term = Locator.term(request.natural("n"));
    byte[] json = TermCodec.encode(term);
    json[json.length - 1] = ',';
    String source =
        index.contains(term.n(), term.place())
            ? "\"source\":\"index\"}"
            : "\"source\":\"computed\"}";
    return Reply.json(new AsciiBuffer(json.length + 20).append(json).append(source));
  }

  Reply stair(Request request) {
    return Reply.json(progress(request.stair("s")));
  }

  Reply cell(Request request) {
    return Reply.json(progress(request.cell()));
  }

  Reply stairs(Request request) {
    return byStair(request, "stairs", stair -> List.of(new Scope.Stair(stair)));
  }

  Reply cells(Request request) {
    return byStair(request, "cells", index::cellsOn);
  }

  Reply rangeTerms(Request request) {
    BigInteger from = request.natural("from");
    BigInteger to = request.natural("to");
    if (from.compareTo(to) > 0) {
      throw new ApiException(400, "a range runs from the smaller number to the larger");
    }
    return terms(new Scope.Range(from, to), request);
  }

  Reply terms(Scope scope, Request request) {
    int limit = request.integer("limit", 1, 10_000, 100);
    List<BigInteger> numbers = index.numbers(scope, request.after(), limit + 1);
    AsciiBuffer json = new AsciiBuffer(4096).append("{\"terms\":[");
    int sent = 0;
    for (; sent < Math.min(limit, numbers.size()) && json.size() < PAGE_BYTES; sent++) {
      json.append(sent == 0 ? "" : ",").append(TermCodec.encode(Locator.term(numbers.get(sent))));
    }
    String next = sent < numbers.size() ? "\"" + numbers.get(sent - 1) + "\"" : "null";
    return Reply.json(json.append("],\"next\":" + next + "}"));
  }

  Reply records() {
    ObjectNode json = JsonRecord.object().put("frontier", index.state().frontier());
    ArrayNode records = json.putArray("records");
    for (BigInteger n : index.recordHolders()) {
      Place place = Locator.place(n);
      records
          .addObject()
          .put("n", n.toString())
          .put("stair", place.stair())
          .put("steps", place.steps());
    }
    return Reply.json(json);
  }

  Reply job(Request request) {
    Job job =
        index
            .job(request.text("id"))
            .orElseThrow(
                () ->
                    new ApiException(
                        404, "the indexer knows no such job; /api/v1/status lists them"));
    return Reply.json(Status.JobStatus.of(job, completeness));
  }

  /** A page of up to {@code limit} stairs on which anything is indexed. */
  private Reply byStair(Request request, String name, IntFunction<List<? extends Scope>> parts) {
    int limit = request.integer("limit", 1, 1000, 1000);
    int last = request.integer("after", 0, Scope.MAX_INDEX, -1);
    ObjectNode json = JsonRecord.object();
    ArrayNode rows = json.putArray(name);
    for (int sent = 0;
        sent < limit && rows.size() < PAGE_CELLS && index.stairAfter(last).isPresent();
        sent++) {
      last = index.stairAfter(last).orElseThrow();
      parts.apply(last).forEach(scope -> rows.add(progress(scope)));
    }
    return Reply.json(
        index.stairAfter(last).isPresent() ? json.put("next", last) : json.putNull("next"));
  }

  private ObjectNode progress(Scope scope) {
    ObjectNode json = JsonRecord.object();
    if (scope instanceof Scope.Cell cell) {
      json.put("k", cell.k()).put("j", cell.j()).put("stair", cell.stair());
    } else {
      json.put("stair", ((Scope.Stair) scope).stair());
    }
    return json.setAll(JsonMapper.shared().<ObjectNode>valueToTree(completeness.of(scope)));
  }
}
