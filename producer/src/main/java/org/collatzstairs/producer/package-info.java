/** Selection to jobs to units to candidates. Internal. */
@NullMarked
package org.collatzstairs.producer;

import org.jspecify.annotations.NullMarked;
