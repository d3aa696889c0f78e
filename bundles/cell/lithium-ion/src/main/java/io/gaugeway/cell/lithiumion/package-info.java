/** Lithium-ion cells as an equivalent circuit: a source, a resistance and two RC pairs. */
@NullMarked
package io.gaugeway.cell.lithiumion;

import org.jspecify.annotations.NullMarked;
