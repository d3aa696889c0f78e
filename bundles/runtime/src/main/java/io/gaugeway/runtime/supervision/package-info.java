/** Keeps up the packs and outputs that a configuration or a gateway file asks for. */
@NullMarked
package io.gaugeway.runtime.supervision;

import org.jspecify.annotations.NullMarked;
