/** A driver for batteries that follow the Smart Battery Data Specification 1.1. */
@NullMarked
package io.gaugeway.driver.sbs;

import org.jspecify.annotations.NullMarked;
