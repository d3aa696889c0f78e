/** The driver for the TI bq2012. */
@NullMarked
package io.gaugeway.driver.bq2012;

import org.jspecify.annotations.NullMarked;
