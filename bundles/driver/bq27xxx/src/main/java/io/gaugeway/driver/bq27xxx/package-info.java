/** The driver for TI's bq27xxx and bq34z100 gauges. */
@NullMarked
package io.gaugeway.driver.bq27xxx;

import org.jspecify.annotations.NullMarked;
