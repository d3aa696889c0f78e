/** An I2C adapter of Linux's, as a pack's transport. */
@NullMarked
package io.gaugeway.transport.linuxi2c;

import org.jspecify.annotations.NullMarked;
