/** The read-only part of Network UPS Tools' protocol. */
@NullMarked
package io.gaugeway.output.nut;

import org.jspecify.annotations.NullMarked;
