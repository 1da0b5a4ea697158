/**
 * Counts subtrees a second time, for the verifiers. It uses nothing of {@code core.count}, and is
 * not part of the supported API.
 */
@NullMarked
package org.collatzstairs.core.internal.recount;

import org.jspecify.annotations.NullMarked;
