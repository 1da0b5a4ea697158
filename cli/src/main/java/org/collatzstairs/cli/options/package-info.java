/** The flags that several commands share. */
@NullMarked
package org.collatzstairs.cli.options;

import org.jspecify.annotations.NullMarked;
