/** Runs a part in a pack in a real OSGi framework, for that part's own tests. */
@NullMarked
package io.gaugeway.testkit;

import org.jspecify.annotations.NullMarked;
