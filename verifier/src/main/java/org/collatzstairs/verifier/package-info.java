/** Candidates to terms or rejections. Internal. */
@NullMarked
package org.collatzstairs.verifier;

import org.jspecify.annotations.NullMarked;
