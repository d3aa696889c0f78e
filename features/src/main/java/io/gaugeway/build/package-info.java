/** What the build generates from the bundles. These classes are in no jar. */
@NullMarked
package io.gaugeway.build;

import org.jspecify.annotations.NullMarked;
