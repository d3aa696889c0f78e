/** One pack: its life cycle, its runs and its listeners. */
@NullMarked
package io.gaugeway.runtime.pack;

import org.jspecify.annotations.NullMarked;
