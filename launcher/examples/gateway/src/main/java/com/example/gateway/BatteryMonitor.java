package com.example.gateway;

import io.gaugeway.api.Battery;
import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.Field;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Prints the charge of the pack with the id {@code ups}, for as long as that pack exists. */
@Component
public final class BatteryMonitor {
  private final Battery battery;
  private final BatteryListener printer =
      reading -> System.out.println("ups: " + reading.get(Field.SOC_PERCENT));

  @Activate
  public BatteryMonitor(@Reference(target = "(gaugeway.pack=ups)") Battery battery) {
    this.battery = battery;
    battery.listen(printer);
  }

  @Deactivate
  void deactivate() {
    battery.unlisten(printer);
  }
}
