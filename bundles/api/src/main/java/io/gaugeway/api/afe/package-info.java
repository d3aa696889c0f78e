/**
 * What the author of a hardware front end implements. Extend {@link
 * io.gaugeway.api.afe.GuardedAfeFactory}, and it runs your {@link io.gaugeway.api.afe.ChipDriver}
 * behind the FET guard. The guard's code is in this bundle and not in yours, so a corrected guard
 * reaches your driver without a new build.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.gaugeway.api.afe;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
