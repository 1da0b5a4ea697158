/** The commands that run parts of the pipeline, and the embedded broker. */
@NullMarked
package org.collatzstairs.cli.services;

import org.jspecify.annotations.NullMarked;
