/**
 * Writes numbers and codes straight to bytes. Internal: not covered by the compatibility promise.
 */
@NullMarked
package org.collatzstairs.schemas.text;

import org.jspecify.annotations.NullMarked;
