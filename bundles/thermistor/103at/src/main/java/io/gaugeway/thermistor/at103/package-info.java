/** The Semitec 103AT thermistor. A package's name cannot start with a digit. */
@NullMarked
package io.gaugeway.thermistor.at103;

import org.jspecify.annotations.NullMarked;
