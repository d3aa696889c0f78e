/** A cell and a sense resistor, wired straight to the gauge. */
@NullMarked
package io.gaugeway.afe.direct;

import org.jspecify.annotations.NullMarked;
