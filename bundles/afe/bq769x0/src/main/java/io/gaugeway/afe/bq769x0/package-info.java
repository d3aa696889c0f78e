/**
 * A driver for the TI bq76920, bq76930 and bq76940, and a simulation of their registers, after
 * SLUSBK2I.
 */
@NullMarked
package io.gaugeway.afe.bq769x0;

import org.jspecify.annotations.NullMarked;
