/** Pack files as trees that remember their lines, checked against the parts' settings. */
@NullMarked
package io.gaugeway.runtime.spec;

import org.jspecify.annotations.NullMarked;
