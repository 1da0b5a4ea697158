package org.collatzstairs.transport;

/** A failure that trying again will not mend. Its message names the cause and the way out. */
public final class PipelineException extends RuntimeException {
  /** A failure with a message for the user. */
  public PipelineException(String message) {
    super(message);
  }

  /** The same, with what caused it. */
  public PipelineException(String message, Throwable cause) {
    super(message, cause);
  }
}
