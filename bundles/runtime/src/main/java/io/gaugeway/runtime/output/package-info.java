/** Runs outputs, and keeps each on the best factory of its type. */
@NullMarked
package io.gaugeway.runtime.output;

import org.jspecify.annotations.NullMarked;
