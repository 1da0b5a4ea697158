package org.collatzstairs.cli.process;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Our own few lines go to stderr. Kafka's go to the broker's file, or nowhere unless asked for. */
public final class Logs {
  private static final String OURS = "org.collatzstairs";

  private Logs() {}

  /** {@code verbose} adds the warnings of the libraries, and {@code quiet} leaves only warnings. */
  public static void toStderr(boolean quiet, boolean verbose) {
    LoggerContext context = context();
    context.reset();
    ConsoleAppender<ILoggingEvent> stderr = new ConsoleAppender<>();
    stderr.setName("stderr");
    stderr.setTarget("System.err");
    start(stderr, "%d{yyyy-MM-dd'T'HH:mm:ssXXX} %-5level %logger{0}: %msg%n");
    ch.qos.logback.classic.Logger ours = context.getLogger(OURS);
    ours.setLevel(quiet && !verbose ? Level.WARN : Level.INFO);
    ours.setAdditive(false);
    ours.addAppender(stderr);
    root().setLevel(verbose ? Level.WARN : Level.OFF);
    if (verbose) {
      root().addAppender(stderr);
    }
  }

  /** Sends the embedded broker's log to a file: 10 MB, and two older ones beside it. */
  public static void brokerTo(Path file) {
    RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();
    appender.setContext(context());
    appender.setFile(file.toString());
    FixedWindowRollingPolicy older = new FixedWindowRollingPolicy();
    older.setContext(context());
    older.setParent(appender);
    // The pattern gives these characters a meaning.
    older.setFileNamePattern(
        file.toString().replace('\\', '/').replaceAll("[%()]", "\\\\$0") + ".%i");
    older.setMaxIndex(2);
    older.start();
    SizeBasedTriggeringPolicy<ILoggingEvent> full = new SizeBasedTriggeringPolicy<>();
    full.setContext(context());
    full.start();
    appender.setRollingPolicy(older);
    appender.setTriggeringPolicy(full);
    start(appender, "%d %-5level [%thread] %logger: %msg%n");
    // Our own logger shares this one, so it must not be stopped.
    root().detachAppender("stderr");
    root().addAppender(appender);
    root().setLevel(Level.INFO);
    Stream.of("org.apache.kafka.clients", "state.change.logger")
        .forEach(name -> context().getLogger(name).setLevel(Level.WARN));
  }

  private static void start(OutputStreamAppender<ILoggingEvent> appender, String pattern) {
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context());
    encoder.setPattern(pattern);
    encoder.start();
    appender.setContext(context());
    appender.setEncoder(encoder);
    appender.start();
  }

  private static ch.qos.logback.classic.Logger root() {
    return context().getLogger(Logger.ROOT_LOGGER_NAME);
  }

  private static LoggerContext context() {
    return (LoggerContext) LoggerFactory.getILoggerFactory();
  }
}
