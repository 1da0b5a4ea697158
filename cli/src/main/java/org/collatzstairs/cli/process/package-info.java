/** What belongs to the process: signals, logs and the data folder. */
@NullMarked
package org.collatzstairs.cli.process;

import org.jspecify.annotations.NullMarked;
