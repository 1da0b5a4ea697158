package org.collatzstairs.indexer.http;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import org.collatzstairs.schemas.TermCodec;

/** The files that the indexer serves: the documents of the API, and the dashboard. */
final class DocumentRoutes {
  private static final String YAML = "application/yaml";
  private static final String SCRIPT = "text/javascript; charset=utf-8";

  private DocumentRoutes() {}

  static List<Route> of(Pools pools) {
    return List.of(
        Route.of(
            "/api/v1/openapi.yaml",
            pools.own,
            request -> Reply.resource(HttpApi.class, "openapi.yaml", YAML)),
        Route.of(
            "/api/v1/asyncapi.yaml",
            pools.own,
            request -> Reply.resource(TermCodec.class, "asyncapi.yaml", YAML)),
        Route.of("/api/v1/schemas/{name}", pools.own, DocumentRoutes::schema),
        // Where the AsyncAPI document's relative references lead.
        Route.of("/api/v1/{name}.schema.json", pools.own, DocumentRoutes::schema),
        Route.of("/", pools.own, request -> dashboard("index", "html", "text/html; charset=utf-8")),
        Route.of("/d3.js", pools.own, request -> webJar("d3", "dist/d3.min.js")),
        Route.of(
            "/{name}.css",
            pools.own,
            request -> dashboard(request.text("name"), "css", "text/css; charset=utf-8")),
        Route.of("/{name}.js", pools.own, request -> dashboard(request.text("name"), "js", SCRIPT)),
        Route.of(
            "/{name}.svg",
            pools.own,
            request -> dashboard(request.text("name"), "svg", "image/svg+xml")));
  }

  private static Reply dashboard(String name, String extension, String type) {
    return Reply.resource(HttpApi.class, "dashboard/" + plain(name) + "." + extension, type);
  }

  /** A script of a library. Its jar tells the version, which is a part of the path. */
  private static Reply webJar(String name, String file) {
    Properties jar = new Properties();
    String facts = "/META-INF/maven/org.webjars.npm/" + name + "/pom.properties";
    try {
      jar.load(new ByteArrayInputStream(Reply.resource(HttpApi.class, facts, "").body));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Reply.resource(
        HttpApi.class,
        String.join("/", "/META-INF/resources/webjars", name, jar.getProperty("version"), file),
        SCRIPT);
  }

  private static Reply schema(Request request) {
    String stem = request.text("name").replaceFirst("(\\.schema)?\\.json$", "");
    return Reply.resource(TermCodec.class, plain(stem) + ".schema.json", "application/schema+json");
  }

  /** A name that could lead out of its folder becomes one that no file has. */
  private static String plain(String name) {
    return name.length() < 100 && name.matches("[a-z]+([.-][a-z]+)*") ? name : "";
  }
}
