/** A driver for the TI bq76942 and bq76952, and a simulation of their registers, after SLUUBY2B. */
@NullMarked
package io.gaugeway.afe.bq769x2;

import org.jspecify.annotations.NullMarked;
