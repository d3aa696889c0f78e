/** Measured logs, streamed row by row and resampled to a pack's steps. */
@NullMarked
package io.gaugeway.log;

import org.jspecify.annotations.NullMarked;
