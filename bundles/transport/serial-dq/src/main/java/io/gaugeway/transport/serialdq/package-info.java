/** A DQ line on an ordinary UART. */
@NullMarked
package io.gaugeway.transport.serialdq;

import org.jspecify.annotations.NullMarked;
