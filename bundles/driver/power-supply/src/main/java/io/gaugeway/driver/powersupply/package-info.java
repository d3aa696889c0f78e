/** The driver for any battery that the Linux kernel knows. */
@NullMarked
package io.gaugeway.driver.powersupply;

import org.jspecify.annotations.NullMarked;
