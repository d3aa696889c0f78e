/**
 * Gaugeway's own gauge as a part, and its smart battery interface. Sections that comments cite are
 * those of the Smart Battery Data Specification (SBS) 1.1.
 */
@NullMarked
package io.gaugeway.gauge.estimator;

import org.jspecify.annotations.NullMarked;
