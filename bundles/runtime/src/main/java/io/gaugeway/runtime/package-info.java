/** The runtime's services, and the packs with their clocks. It names no concrete part. */
@NullMarked
package io.gaugeway.runtime;

import org.jspecify.annotations.NullMarked;
