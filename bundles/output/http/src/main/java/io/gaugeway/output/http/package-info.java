/** The live page, the JSON routes and the metrics, on the OSGi servlet whiteboard. */
@NullMarked
package io.gaugeway.output.http;

import org.jspecify.annotations.NullMarked;
