/** The driver for JBD (Xiaoxiang) battery management boards. */
@NullMarked
package io.gaugeway.driver.jbd;

import org.jspecify.annotations.NullMarked;
