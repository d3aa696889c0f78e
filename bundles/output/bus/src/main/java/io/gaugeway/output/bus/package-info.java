/** Serves a pack's bus on a socket, a line at a time. */
@NullMarked
package io.gaugeway.output.bus;

import org.jspecify.annotations.NullMarked;
