/** Says what is wrong with a battery, from its read-out alone. */
@NullMarked
package io.gaugeway.runtime.diagnosis;

import org.jspecify.annotations.NullMarked;
