/** Jobs and units. The records on the wire are public; these classes are internal. */
@NullMarked
package org.collatzstairs.schemas.work;

import org.jspecify.annotations.NullMarked;
