/** Plays back what a battery answered, as a pack's transport. */
@NullMarked
package io.gaugeway.transport.dump;

import org.jspecify.annotations.NullMarked;
