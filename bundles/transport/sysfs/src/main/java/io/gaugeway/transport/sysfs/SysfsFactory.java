package io.gaugeway.transport.sysfs;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Makes the transport to a battery that the Linux kernel drives. */
@Component
@PartType(kind = Kind.TRANSPORT, type = "sysfs")
public final class SysfsFactory implements PartFactory {
  @Override
  public String description() {
    return "A battery's folder in Linux's /sys/class/power_supply, or a copy of one";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.text("folder", "The folder, such as /sys/class/power_supply/BAT0").asRequired());
  }

  @Override
  public Map<Kind, String> defaultParts() {
    return Map.of(Kind.DRIVER, "power-supply");
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new SysfsFolder(settings);
  }
}
