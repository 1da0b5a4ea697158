/** The stairs command. Its commands, flags and output are public; these classes are internal. */
@NullMarked
package org.collatzstairs.cli;

import org.jspecify.annotations.NullMarked;
