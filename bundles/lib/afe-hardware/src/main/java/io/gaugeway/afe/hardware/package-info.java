/** Linux's IIO and hwmon channels, for the AFE drivers that read them. */
@NullMarked
package io.gaugeway.afe.hardware;

import org.jspecify.annotations.NullMarked;
