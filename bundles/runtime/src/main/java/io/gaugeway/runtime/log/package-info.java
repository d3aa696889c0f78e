/** The runtime's log. */
@NullMarked
package io.gaugeway.runtime.log;

import org.jspecify.annotations.NullMarked;
