/**
 * What the bq2084 and the bq20851 do alike. Comments cite the bq2084's datasheet, SLUS732; the
 * bq20851's has sections of the same names. Where they differ, a {@link
 * io.gaugeway.gauge.sbscore.Chip} says how.
 */
@NullMarked
package io.gaugeway.gauge.sbscore;

import org.jspecify.annotations.NullMarked;
