package org.collatzstairs.indexer.http;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import reactor.core.publisher.Mono;

/** A path, written as in the OpenAPI document, and its answer. */
final class Route {
  private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");

  final String path;
  final Function<Request, Mono<Reply>> answer;
  private final Pattern pattern;
  private final List<String> names;

  Route(String path, Function<Request, Mono<Reply>> answer) {
    this.path = path;
    this.answer = answer;
    this.names = VARIABLE.matcher(path).results().map(variable -> variable.group(1)).toList();
    // A number may be an expression with a slash in it.
    String regex = path.replace(".", "\\.").replace("{n}", "(.+)");
    this.pattern = Pattern.compile(VARIABLE.matcher(regex).replaceAll("([^/]+)"));
  }

  /** Whether a raw path is this one; if so, its variables are put among the values. */
  boolean matches(String rawPath, Map<String, String> values) {
    Matcher matcher = pattern.matcher(rawPath);
    boolean matches = matcher.matches();
    for (int i = 0; matches && i < names.size(); i++) {
      // In a path, a plus is a plus.
      values.put(
          names.get(i),
          QueryStringDecoder.decodeComponent(matcher.group(i + 1).replace("+", "%2B")));
    }
    return matches;
  }
}
