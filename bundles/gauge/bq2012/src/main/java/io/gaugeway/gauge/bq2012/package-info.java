/** A model of the TI bq2012, after its datasheet. */
@NullMarked
package io.gaugeway.gauge.bq2012;

import org.jspecify.annotations.NullMarked;
