/** Searches one block of numbers for records, and adds up what the blocks give. */
@NullMarked
package org.collatzstairs.core.internal.search;

import org.jspecify.annotations.NullMarked;
