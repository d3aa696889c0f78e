/** The benchmarks, and the floors that they are measured against. */
@NullMarked
package io.gaugeway.benchmarks;

import org.jspecify.annotations.NullMarked;
