/** A driver for the TI bq29312, and a simulation of its registers, after SLUS546E. */
@NullMarked
package io.gaugeway.afe.bq29312;

import org.jspecify.annotations.NullMarked;
