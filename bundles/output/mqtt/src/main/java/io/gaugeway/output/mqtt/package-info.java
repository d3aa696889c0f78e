/** Readings, events and Home Assistant's discovery, sent to an MQTT broker. */
@NullMarked
package io.gaugeway.output.mqtt;

import org.jspecify.annotations.NullMarked;
