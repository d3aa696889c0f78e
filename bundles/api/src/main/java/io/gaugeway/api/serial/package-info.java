/** A serial port with a device that answers requests. */
@NullMarked
@Export
@Version("1.0.0")
package io.gaugeway.api.serial;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
