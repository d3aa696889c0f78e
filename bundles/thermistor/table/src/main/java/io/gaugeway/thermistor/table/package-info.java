/** A thermistor from a table of resistances. */
@NullMarked
package io.gaugeway.thermistor.table;

import org.jspecify.annotations.NullMarked;
