/** The time of day, and the link between a pack and the bundle that stores its history. */
@NullMarked
package io.gaugeway.runtime.history;

import org.jspecify.annotations.NullMarked;
