/** The driver that finds the chip, and hands over to the driver that knows it. */
@NullMarked
package io.gaugeway.driver.auto;

import org.jspecify.annotations.NullMarked;
