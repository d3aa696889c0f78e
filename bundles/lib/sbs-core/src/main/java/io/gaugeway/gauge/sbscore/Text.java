package io.gaugeway.gauge.sbscore;

/** The strings in data flash. Each is a length byte and then ASCII. */
public enum Text {
  MANUFACTURER_NAME,
  DEVICE_NAME,
  DEVICE_CHEMISTRY,
  AUX_DEVICE_NAME,
  AUX_MANUFACTURER_NAME
}
