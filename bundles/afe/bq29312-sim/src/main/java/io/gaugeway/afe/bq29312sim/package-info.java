/** A simulated TI bq29312 front end. */
@NullMarked
package io.gaugeway.afe.bq29312sim;

import org.jspecify.annotations.NullMarked;
