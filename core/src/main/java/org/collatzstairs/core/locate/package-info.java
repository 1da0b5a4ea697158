/** Finds a number's stair, cell and code by forward iteration. */
@NullMarked
package org.collatzstairs.core.locate;

import org.jspecify.annotations.NullMarked;
