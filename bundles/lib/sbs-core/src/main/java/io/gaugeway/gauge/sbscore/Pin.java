package io.gaugeway.gauge.sbscore;

import io.gaugeway.api.Fault;
import java.util.Locale;

/** What can be done to a gauge's logic inputs. Each lasts from {@code Inject} to {@code Clear}. */
public enum Pin {
  DISPLAY_BUTTON("The display's button is held down"),
  FULL_RESET("The gauge is held in reset, and starts from its flash when that ends"),
  PARTIAL_RESET("The gauge loses its supply, and its backup keeps its memory"),
  SYSTEM_ABSENT("PRES is high, while the load and the bus stay connected"),
  PACK_REMOVED("The pack is out of its system: PRES is high"),
  SECONDARY_PROTECTOR("The second-level protector pulls PFIN low"),
  CLOCK_UPSET("The registers of the gauge's 32 kHz output are upset each second");

  private final String description;

  Pin(String description) {
    this.description = description;
  }

  Fault fault() {
    return new Fault(name().toLowerCase(Locale.ROOT).replace('_', '-'), description);
  }
}
