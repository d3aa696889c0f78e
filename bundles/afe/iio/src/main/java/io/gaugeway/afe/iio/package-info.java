/** Linux IIO and hwmon channels as a front end. */
@NullMarked
package io.gaugeway.afe.iio;

import org.jspecify.annotations.NullMarked;
