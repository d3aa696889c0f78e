/** Fits a lithium-ion cell model to measured logs. */
@NullMarked
package io.gaugeway.fit;

import org.jspecify.annotations.NullMarked;
