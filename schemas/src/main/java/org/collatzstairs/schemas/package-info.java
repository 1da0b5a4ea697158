/** The records that readers and writers of the topics meet: candidates, terms and rejections. */
@NullMarked
package org.collatzstairs.schemas;

import org.jspecify.annotations.NullMarked;
