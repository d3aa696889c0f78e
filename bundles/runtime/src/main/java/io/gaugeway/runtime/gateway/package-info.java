/** Reads a gateway file, and runs what it names. */
@NullMarked
package io.gaugeway.runtime.gateway;

import org.jspecify.annotations.NullMarked;
