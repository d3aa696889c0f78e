package io.gaugeway.api.part;

import org.osgi.annotation.versioning.ConsumerType;

/** A device's end of a bus. Each kind of bus has its own sub-interface. */
@ConsumerType
public interface Port {}
