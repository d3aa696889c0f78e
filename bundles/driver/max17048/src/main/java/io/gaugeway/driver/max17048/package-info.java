/** The driver for the MAX17048 and MAX17049. */
@NullMarked
package io.gaugeway.driver.max17048;

import org.jspecify.annotations.NullMarked;
