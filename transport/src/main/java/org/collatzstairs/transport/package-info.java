/** Reads the pipeline's topics as a {@link reactor.core.publisher.Flux}. */
@NullMarked
package org.collatzstairs.transport;

import org.jspecify.annotations.NullMarked;
