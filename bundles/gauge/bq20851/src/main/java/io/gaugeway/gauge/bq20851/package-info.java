/** A model of the TI bq20851-V1P2. Sections that comments cite are those of its datasheet. */
@NullMarked
package io.gaugeway.gauge.bq20851;

import org.jspecify.annotations.NullMarked;
