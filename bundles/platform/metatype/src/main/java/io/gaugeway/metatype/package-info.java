/** Describes the configurations of packs and outputs to a container's editors. */
@NullMarked
package io.gaugeway.metatype;

import org.jspecify.annotations.NullMarked;
