package org.collatzstairs.cli.clients;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import org.collatzstairs.core.maps.Measure;
import org.collatzstairs.core.survey.Level;
import org.collatzstairs.core.survey.Survey;
import org.collatzstairs.indexer.query.IndexQuery;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.kinds.SearchKind;
import org.collatzstairs.transport.PipelineException;

/**
 * What the pipeline has verified. It stands apart, so that offline work loads no class of the
 * index.
 */
public final class VerifiedResults {
  /**
   * The records from 1.
   *
   * @param to how far they are known
   * @param holders ascending
   */
  public record Records(BigInteger to, List<BigInteger> holders) {}

  private VerifiedResults() {}

  /** The size of each stair that is counted whole. */
  public static SortedMap<Integer, BigInteger> sizes(IndexOptions options) throws IOException {
    try (IndexQuery index = options.open()) {
      return Kinds.COUNT.sizesIn(index.overview(Kinds.COUNT));
    }
  }

  public static List<Level> levels(IndexOptions options) throws IOException {
    try (IndexQuery index = options.open()) {
      Survey survey =
          index
              .sum(Kinds.SURVEYS)
              .orElseThrow(
                  () ->
                      new PipelineException(
                          "the index holds no survey that starts at 1; give 'stairs run' or 'stairs submit' one, as in --survey 1..1e9"));
      System.err.println("stairs: the pipeline has surveyed 1.." + survey.to());
      return survey.levels();
    }
  }

  /** A survey has the delay records too, and serves where it has come further. */
  public static Records records(IndexOptions options, Measure measure) throws IOException {
    SearchKind kind = measure == Measure.STEPS ? Kinds.RECORDS : Kinds.COVER;
    try (IndexQuery index = options.open()) {
      List<Records> known = new ArrayList<>();
      index
          .sum(kind)
          .ifPresent(
              found ->
                  known.add(
                      new Records(
                          BigInteger.valueOf(found.to()),
                          found.of(measure).stream()
                              .map(holder -> BigInteger.valueOf(holder.n()))
                              .toList())));
      if (measure == Measure.STEPS) {
        index
            .sum(Kinds.SURVEYS)
            .ifPresent(
                survey ->
                    known.add(
                        new Records(
                            survey.to(), survey.records().stream().map(Level::smallest).toList())));
      }
      Records records =
          known.stream()
              .max(Comparator.comparing(Records::to))
              .orElseThrow(
                  () ->
                      new PipelineException(
                          "the index holds no records by %s; give 'stairs run' or 'stairs submit' a search, as in --%s 1..1e10"
                              .formatted(measure, kind.name())));
      System.err.println("stairs: the pipeline has searched 1.." + records.to());
      return records;
    }
  }
}
