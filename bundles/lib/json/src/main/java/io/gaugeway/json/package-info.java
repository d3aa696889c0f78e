/** The JSON forms that the command line and the outputs share. */
@NullMarked
package io.gaugeway.json;

import org.jspecify.annotations.NullMarked;
