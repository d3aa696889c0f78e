/** An I2C bus in memory. */
@NullMarked
package io.gaugeway.transport.virtual;

import org.jspecify.annotations.NullMarked;
