/** The one transactional loop, and what can be seen of it from outside. Internal. */
@NullMarked
package org.collatzstairs.transport.stage;

import org.jspecify.annotations.NullMarked;
