/** Numbers, durations, names and text files as people type and save them. */
@NullMarked
package io.gaugeway.text;

import org.jspecify.annotations.NullMarked;
