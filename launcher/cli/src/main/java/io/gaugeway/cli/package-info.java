/** The command line. It parses, calls the embedding library, and prints. */
@NullMarked
package io.gaugeway.cli;

import org.jspecify.annotations.NullMarked;
