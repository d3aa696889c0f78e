/** The factories at hand, and the chain of parts that is made from them for one pack. */
@NullMarked
package io.gaugeway.runtime.chain;

import org.jspecify.annotations.NullMarked;
