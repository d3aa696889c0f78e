/**
 * A model of the TI bq2084-V143. Sections that comments cite are those of its datasheet, SLUS732.
 */
@NullMarked
package io.gaugeway.gauge.bq2084;

import org.jspecify.annotations.NullMarked;
