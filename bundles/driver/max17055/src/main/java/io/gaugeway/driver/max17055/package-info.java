/** The driver for the MAX17055. */
@NullMarked
package io.gaugeway.driver.max17055;

import org.jspecify.annotations.NullMarked;
