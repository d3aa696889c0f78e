/** Finds the libraries of others in what is shipped, and writes their notices and a bill. */
@NullMarked
package io.gaugeway.notices;

import org.jspecify.annotations.NullMarked;
