/** Each pack as a SunSpec battery, read-only, over Modbus TCP. */
@NullMarked
package io.gaugeway.output.modbus;

import org.jspecify.annotations.NullMarked;
