/** What the simulated front ends share: the board around the chip, and its converters. */
@NullMarked
package io.gaugeway.afe.simulation;

import org.jspecify.annotations.NullMarked;
