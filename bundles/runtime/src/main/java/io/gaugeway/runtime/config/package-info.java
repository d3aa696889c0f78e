/** Packs from Configuration Admin, and from files that are saved while they run. */
@NullMarked
package io.gaugeway.runtime.config;

import org.jspecify.annotations.NullMarked;
