/** A model of the TI bq27510-G2, after SLUS948. */
@NullMarked
package io.gaugeway.gauge.bq27510;

import org.jspecify.annotations.NullMarked;
