/** The HTTP API and the dashboard. The routes are public; these classes are internal. */
@NullMarked
package org.collatzstairs.indexer.http;

import org.jspecify.annotations.NullMarked;
