/** What the AFE drivers share: the guard over their FETs, and Linux's channels. */
@NullMarked
package io.gaugeway.afe.hardware;

import org.jspecify.annotations.NullMarked;
