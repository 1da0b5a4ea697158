/** Sizes of stairs and cells without listing them. Uses nothing of generating. */
@NullMarked
package org.collatzstairs.core.count;

import org.jspecify.annotations.NullMarked;
