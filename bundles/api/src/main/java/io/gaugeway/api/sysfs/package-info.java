/** A battery as the Linux kernel shows it. */
@NullMarked
@Export
@Version("1.0.0")
package io.gaugeway.api.sysfs;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
