package io.gaugeway.afe.bq769x2;

import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Makes the simulated chip, with the driver and the FET guard or for a host of your own. */
@Component
@PartType(kind = Kind.AFE, type = "bq769x2-sim")
public final class Bq769x2SimFactory implements PartFactory {
  private static final Setting HOST =
      Setting.choice(
          "host",
          List.of("gauge", "outside"),
          "Who drives the chip: the pack's gauge, or a host on the pack's virtual bus, which then sets all limits");
  private static final Setting DEVICE =
      Setting.choice("device", List.of("simulated"), "For a real chip, take the type bq769x2");

  private final Bq769x2Factory driven =
      new Bq769x2Factory(
          (device, pack) -> {
            throw new IOException("a simulated chip has no adapter");
          });

  @Override
  public String description() {
    return "A simulated bq76942 or bq76952, driven by the pack's gauge or by a host of your own";
  }

  @Override
  public List<Setting> settings() {
    return Stream.concat(
            Stream.of(HOST),
            driven.settings().stream()
                .map(each -> each.name().equals(DEVICE.name()) ? DEVICE : each))
        .toList();
  }

  @Override
  public List<Fault> faults() {
    return driven.faults();
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return settings.text(HOST.name()).equals("gauge")
        ? driven.create(settings, context)
        : new BareChip(settings, context);
  }
}
