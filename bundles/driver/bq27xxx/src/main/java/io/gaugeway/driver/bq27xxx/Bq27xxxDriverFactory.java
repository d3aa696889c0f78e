package io.gaugeway.driver.bq27xxx;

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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Makes the driver {@code bq27xxx} on any I2C transport. */
@Component
@PartType(kind = Kind.DRIVER, type = "bq27xxx")
public final class Bq27xxxDriverFactory implements PartFactory {
  /** The chip has no other address. */
  private static final int ADDRESS = 0x55;

  @Override
  public String description() {
    return "Reads a TI bq27xxx or bq34z100, and changes nothing in it";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.choice(
            "chip",
            Stream.concat(
                    Stream.of(Bq27xxxDriver.ANY_CHIP), Arrays.stream(Chip.values()).map(Chip::key))
                .toList(),
            "The chip, if it is not to be asked for its type"),
        Setting.integer("series-cells", "", 1, 64, "The cells in series on a bq34z100"),
        Setting.choice(
            "chemistry",
            List.of(Bq27xxxDriver.UNKNOWN_CHEMISTRY, "li-ion", "lfp", "nimh", "nicd", "lead"),
            "The cells' chemistry, by which their voltage is judged"),
        Setting.number(
                "scale",
                "",
                0.001,
                1000,
                "The true current and capacity, as a multiple of what the gauge reports")
            .withDefault("1"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new Bq27xxxDriver(words(context), settings);
  }

  @Override
  public Optional<Detection> detect(PartContext context) {
    Words words = words(context);
    try {
      return Identification.looksLikeAGauge(words)
          ? found(Identification.ask(words).namesOfType())
          : Optional.empty();
    } catch (IOException noKnownChip) {
      return Optional.empty();
    }
  }

  private static Optional<Detection> found(String chip) {
    return Optional.of(new Detection(String.format("%s at 0x%02x", chip, ADDRESS), Map.of()));
  }

  private static Words words(PartContext context) {
    return new Words(context, ADDRESS, ByteOrder.LITTLE_ENDIAN);
  }
}
