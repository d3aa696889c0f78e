/** A thermistor from its B value. */
@NullMarked
package io.gaugeway.thermistor.beta;

import org.jspecify.annotations.NullMarked;
