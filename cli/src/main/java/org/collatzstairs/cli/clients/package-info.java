/** The commands that talk to a pipeline or read its index. */
@NullMarked
package org.collatzstairs.cli.clients;

import org.jspecify.annotations.NullMarked;
