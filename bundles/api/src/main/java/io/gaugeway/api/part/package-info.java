/**
 * What a part's author implements. A part serves one pack, which calls it from one thread at a
 * time, so no part needs to be thread-safe. Positive current charges.
 */
@Export
@Version("1.1.0")
@NullMarked
package io.gaugeway.api.part;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
