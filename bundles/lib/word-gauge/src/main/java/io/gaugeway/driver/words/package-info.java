/** What the drivers of gauges with 16-bit I2C registers share. Copied into their bundles. */
@NullMarked
package io.gaugeway.driver.words;

import org.jspecify.annotations.NullMarked;
