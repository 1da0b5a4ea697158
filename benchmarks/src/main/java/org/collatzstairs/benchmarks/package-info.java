/** Measurements, each beside a baseline from the same run. */
@NullMarked
package org.collatzstairs.benchmarks;

import org.jspecify.annotations.NullMarked;
