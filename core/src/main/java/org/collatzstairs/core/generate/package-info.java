/** Makes candidates, lazily, by either strategy. */
@NullMarked
package org.collatzstairs.core.generate;

import org.jspecify.annotations.NullMarked;
