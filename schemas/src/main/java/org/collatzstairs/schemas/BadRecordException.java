package org.collatzstairs.schemas;

import org.collatzstairs.core.Verdict;

/** Bytes that are not the record they should be. It has no stack trace: it is data, and common. */
public final class BadRecordException extends RuntimeException {
  private final Verdict verdict;
  private final String detail;

  /** A refusal with its verdict and a readable detail. */
  public BadRecordException(Verdict verdict, String detail) {
    super(verdict + ": " + detail, null, false, false);
    this.verdict = verdict;
    this.detail = detail;
  }

  /** Why the record is refused. */
  public Verdict verdict() {
    return verdict;
  }

  /** The same in words. */
  public String detail() {
    return detail;
  }
}
