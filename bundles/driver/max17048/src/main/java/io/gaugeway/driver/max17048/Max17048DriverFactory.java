package io.gaugeway.driver.max17048;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Detection;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.driver.words.Words;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Makes the driver {@code max17048} on any I2C transport. */
@Component
@PartType(kind = Kind.DRIVER, type = "max17048")
public final class Max17048DriverFactory implements PartFactory {
  /** The chip has no other address. */
  private static final int ADDRESS = 0x36;

  @Override
  public String description() {
    return "Reads a MAX17048 or MAX17049, and changes nothing in it";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.integer("series-cells", "", 1, 2, "1 for a MAX17048, 2 for a MAX17049")
            .withDefault("1"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new Max17048Driver(words(context), settings);
  }

  @Override
  public Optional<Detection> detect(PartContext context) {
    Words words = words(context);
    try {
      return Max17048Driver.isKnown(words) ? found("MAX17048") : Optional.empty();
    } catch (IOException noKnownChip) {
      return Optional.empty();
    }
  }

  private static Optional<Detection> found(String chip) {
    return Optional.of(new Detection(String.format("%s at 0x%02x", chip, ADDRESS), Map.of()));
  }

  private static Words words(PartContext context) {
    return new Words(context, ADDRESS, ByteOrder.BIG_ENDIAN);
  }
}
