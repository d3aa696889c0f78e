package io.gaugeway.transport.serialdq;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.annotations.Component;

/** Makes the line to a real gauge with a DQ pin. */
@Component
@PartType(kind = Kind.TRANSPORT, type = "serial-dq")
public final class SerialDqFactory implements PartFactory {
  private final Map<String, Uart> uarts = new ConcurrentHashMap<>();

  @Override
  public String description() {
    return "A DQ line on a UART whose TX and RX are joined, with a real gauge on it";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.text("device", "The serial port").withDefault("/dev/ttyUSB0"),
        Setting.choice(
            "baud",
            List.of("3300", "4800"),
            "4800 is for a UART that has only the standard rates"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new SerialDq(
        uarts.computeIfAbsent(settings.text("device"), Uart::new), settings, context);
  }
}
