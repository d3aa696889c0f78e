/** Gaugeway in a plain Java program: an embedded Apache Felix with the bundles in it. */
@NullMarked
package io.gaugeway.launcher;

import org.jspecify.annotations.NullMarked;
