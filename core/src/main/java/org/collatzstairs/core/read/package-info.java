/** Numbers as people type them, and files as people save them. */
@NullMarked
package org.collatzstairs.core.read;

import org.jspecify.annotations.NullMarked;
