/** Presents a pack's virtual bus to Linux as a USB I2C adapter. */
@NullMarked
package io.gaugeway.output.usbip;

import org.jspecify.annotations.NullMarked;
