/** Checks what a search says of a block, with arithmetic and tables of its own. */
@NullMarked
package org.collatzstairs.core.internal.recheck;

import org.jspecify.annotations.NullMarked;
