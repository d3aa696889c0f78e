/** I2C and SMBus, as bytes. Addresses have 7 bits. */
@Export
@Version("1.1.0")
@NullMarked
package io.gaugeway.api.i2c;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
