/** NiCd and NiMH cells. */
@NullMarked
package io.gaugeway.cell.nickel;

import org.jspecify.annotations.NullMarked;
