/** A serial port. */
@NullMarked
package io.gaugeway.transport.serial;

import org.jspecify.annotations.NullMarked;
