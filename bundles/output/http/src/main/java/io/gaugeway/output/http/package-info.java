/** The live page, the JSON routes and the metrics, on a private Jetty. */
@NullMarked
package io.gaugeway.output.http;

import org.jspecify.annotations.NullMarked;
