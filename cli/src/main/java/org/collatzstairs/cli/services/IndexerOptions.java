package org.collatzstairs.cli.services;

import java.nio.file.Path;
import org.collatzstairs.cli.options.BindOption;
import org.collatzstairs.cli.process.DataFolder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of an indexer, alone or within run. */
final class IndexerOptions {
  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "The data folder (default: stairs-data).")
  Path dataDir = Path.of(DataFolder.DEFAULT);

  @Option(
      names = "--rebuild",
      description = "First discard the index, to make it again from the verified topic.")
  boolean rebuild;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      description = "For the API and the dashboard (default: 8080; 0 takes a free one).")
  int httpPort = 8080;

  @Mixin BindOption bind;
}
