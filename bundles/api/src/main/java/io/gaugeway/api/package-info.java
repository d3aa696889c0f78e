/** What a program needs to run packs and read batteries. Positive current charges. */
@Export
@Version("1.1.0")
@NullMarked
package io.gaugeway.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
