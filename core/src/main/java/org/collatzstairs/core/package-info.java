/**
 * The values that every other package speaks: terms, candidates, codes, verdicts and selections.
 */
@NullMarked
package org.collatzstairs.core;

import org.jspecify.annotations.NullMarked;
