package io.gaugeway.transport.serial;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes the line to a real board on a serial port. */
@Component
@PartType(kind = Kind.TRANSPORT, type = "serial")
public final class SerialFactory implements PartFactory {
  @Override
  public String description() {
    return "A serial port with 8 data bits, no parity and 1 stop bit, with a real board on it";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.text("device", "The serial port").withDefault("/dev/ttyUSB0"),
        Setting.integer("baud", "", 1200, 1_000_000, "The rate in bits a second")
            .withDefault("9600"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new PortLine(settings);
  }
}
