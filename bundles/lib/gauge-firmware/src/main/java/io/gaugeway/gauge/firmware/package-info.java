/** What the gauge models share: data flash by name, timers, and fields that are saved. */
@NullMarked
package io.gaugeway.gauge.firmware;

import org.jspecify.annotations.NullMarked;
