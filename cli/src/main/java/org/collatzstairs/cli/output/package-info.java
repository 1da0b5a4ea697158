/** Rows in each format, and progress. */
@NullMarked
package org.collatzstairs.cli.output;

import org.jspecify.annotations.NullMarked;
