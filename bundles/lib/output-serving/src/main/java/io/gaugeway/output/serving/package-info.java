/** What the servers share: a listening socket with its limits. */
@NullMarked
package io.gaugeway.output.serving;

import org.jspecify.annotations.NullMarked;
