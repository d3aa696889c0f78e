/** The binding to Linux's i2c-dev. */
@NullMarked
package io.gaugeway.linux;

import org.jspecify.annotations.NullMarked;
