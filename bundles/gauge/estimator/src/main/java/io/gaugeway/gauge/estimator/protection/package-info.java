/** Protects and balances the cells, and says what the charger may give. */
@NullMarked
package io.gaugeway.gauge.estimator.protection;

import org.jspecify.annotations.NullMarked;
