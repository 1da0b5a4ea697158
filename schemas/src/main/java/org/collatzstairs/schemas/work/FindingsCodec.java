package org.collatzstairs.schemas.work;

import java.math.BigInteger;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.internal.search.Findings;
import org.collatzstairs.core.internal.search.Holder;
import org.collatzstairs.core.maps.Measure;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.text.JsonRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The findings of one block as JSON: a claim, and once it is verified, a record of the searched
 * topic.
 *
 * @param kind the name of the search
 * @param measures those that it finds records of
 */
public record FindingsCodec(String kind, List<Measure> measures) {
  /** Far more than there are records below 2^60. */
  private static final int MOST_HOLDERS = 2000;

  /** The name of the list of a measure's holders. */
  public static String listOf(Measure measure) {
    return switch (measure) {
      case STEPS -> "records";
      case PEAK -> "pathRecords";
      case GLIDE -> "glideRecords";
    };
  }

  public static Scope.Range range(Findings findings) {
    return new Scope.Range(BigInteger.valueOf(findings.from()), BigInteger.valueOf(findings.to()));
  }

  public byte[] encode(Findings findings) {
    ObjectNode json = JsonRecord.object().put("kind", kind);
    ScopeFields.write(range(findings), json);
    if (findings.unresolved()) {
      return JsonRecord.write(json.put("unresolved", true));
    }
    for (Measure measure : measures) {
      ArrayNode list = json.putArray(listOf(measure));
      findings.of(measure).forEach(holder -> write(measure, holder, list.addObject()));
    }
    return JsonRecord.write(json);
  }

  /** Puts a holder's number and value into a row. */
  public static ObjectNode write(Measure measure, Holder holder, ObjectNode row) {
    row.put("n", Long.toString(holder.n()));
    return measure == Measure.PEAK
        ? row.put("peak", holder.value().toString())
        : row.put(measure.toString(), holder.value());
  }

  /** The findings in a record's value, or a {@link BadRecordException}. They are not verified. */
  public Findings decode(byte @Nullable [] value) {
    return JsonRecord.read(
        value,
        json -> {
          Scope.Range range = ScopeFields.range(json);
          boolean unresolved = json.has("unresolved") && json.required("unresolved").booleanValue();
          Map<Measure, List<Holder>> holders = new EnumMap<>(Measure.class);
          if (!unresolved) {
            measures.forEach(
                measure ->
                    holders.put(
                        measure, holders(measure, json.required(listOf(measure)).asArray())));
          }
          return new Findings(
              searchable(range.from()), searchable(range.to()), holders, unresolved);
        });
  }

  private static List<Holder> holders(Measure measure, ArrayNode list) {
    if (list.size() > MOST_HOLDERS) {
      throw new IllegalArgumentException("a list has at most " + MOST_HOLDERS + " holders");
    }
    return list.valueStream()
        .map(
            row -> {
              JsonNode value = row.required(measure.toString());
              return new Holder(
                  searchable(ScopeFields.natural(row.required("n"))),
                  measure == Measure.PEAK
                      ? ScopeFields.natural(value)
                      : BigInteger.valueOf(value.intValue()));
            })
        .toList();
  }

  private static long searchable(BigInteger n) {
    if (n.bitLength() > Findings.BITS) {
      throw new IllegalArgumentException("a search ends below 2^" + Findings.BITS);
    }
    return n.longValueExact();
  }
}
