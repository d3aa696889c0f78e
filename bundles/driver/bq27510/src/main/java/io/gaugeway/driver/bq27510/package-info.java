/** The driver for the TI bq27510-G2. */
@NullMarked
package io.gaugeway.driver.bq27510;

import org.jspecify.annotations.NullMarked;
