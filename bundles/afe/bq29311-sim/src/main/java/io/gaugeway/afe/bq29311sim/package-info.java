/** A simulated TI bq29311 front end. */
@NullMarked
package io.gaugeway.afe.bq29311sim;

import org.jspecify.annotations.NullMarked;
