/** Stores history and events in a pack's state folder. Times are in milliseconds since 1970. */
@NullMarked
package io.gaugeway.history;

import org.jspecify.annotations.NullMarked;
