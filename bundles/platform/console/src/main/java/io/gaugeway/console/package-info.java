/** The Gogo session of the launcher's shell. */
@NullMarked
package io.gaugeway.console;

import org.jspecify.annotations.NullMarked;
