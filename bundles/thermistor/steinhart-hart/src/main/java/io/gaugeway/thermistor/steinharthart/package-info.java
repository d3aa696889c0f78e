/** A thermistor from its Steinhart-Hart coefficients. */
@NullMarked
package io.gaugeway.thermistor.steinharthart;

import org.jspecify.annotations.NullMarked;
