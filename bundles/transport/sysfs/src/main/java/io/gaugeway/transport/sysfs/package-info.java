/** A battery's folder in Linux's sysfs. */
@NullMarked
package io.gaugeway.transport.sysfs;

import org.jspecify.annotations.NullMarked;
