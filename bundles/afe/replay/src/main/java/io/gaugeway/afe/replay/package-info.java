/** A front end that plays measured logs. */
@NullMarked
package io.gaugeway.afe.replay;

import org.jspecify.annotations.NullMarked;
