/** A pack's state on disk. */
@NullMarked
package io.gaugeway.runtime.state;

import org.jspecify.annotations.NullMarked;
