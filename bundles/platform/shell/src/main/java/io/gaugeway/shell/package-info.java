/** Commands for the shells of Karaf and Gogo. */
@NullMarked
package io.gaugeway.shell;

import org.jspecify.annotations.NullMarked;
