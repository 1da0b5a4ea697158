/**
 * The walk through the valid codes of a cell. It serves the generator and the commands, and is not
 * part of the supported API.
 */
@NullMarked
package org.collatzstairs.core.internal.pruned;

import org.jspecify.annotations.NullMarked;
