/**
 * Writes and reads numbers, codes and terms straight as bytes. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package org.collatzstairs.schemas.text;

import org.jspecify.annotations.NullMarked;
