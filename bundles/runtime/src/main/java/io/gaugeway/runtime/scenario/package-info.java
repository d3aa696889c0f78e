/** Scenario steps: their wording, their checking and their playing. */
@NullMarked
package io.gaugeway.runtime.scenario;

import org.jspecify.annotations.NullMarked;
