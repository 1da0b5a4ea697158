package org.collatzstairs.indexer.http;

/** A request that is refused, with its HTTP status and a message for whoever sent it. */
final class ApiException extends RuntimeException {
  private final int status;

  ApiException(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  int status() {
    return status;
  }
}
