/**
 * Finds the charge from voltage and current; {@code method.md} explains how. Within this package a
 * charge is a share of a new cell's capacity, from 0 to 1, and a current is a C-rate of that
 * capacity.
 */
@NullMarked
package io.gaugeway.gauge.estimator.charge;

import org.jspecify.annotations.NullMarked;
