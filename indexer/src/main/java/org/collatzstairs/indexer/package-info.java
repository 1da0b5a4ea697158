/** Verified terms to the index, and what the index and the broker say of the pipeline. Internal. */
@NullMarked
package org.collatzstairs.indexer;

import org.jspecify.annotations.NullMarked;
