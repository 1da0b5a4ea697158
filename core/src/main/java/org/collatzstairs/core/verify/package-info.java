/** Checks a candidate's code. Uses nothing of generating, locating or counting. */
@NullMarked
package org.collatzstairs.core.verify;

import org.jspecify.annotations.NullMarked;
