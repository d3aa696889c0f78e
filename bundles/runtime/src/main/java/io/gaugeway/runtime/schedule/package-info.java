/** The threads that serve all packs. Nothing here knows what a pack is. */
@NullMarked
package io.gaugeway.runtime.schedule;

import org.jspecify.annotations.NullMarked;
