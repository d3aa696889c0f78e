package io.gaugeway.driver.auto;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Field;
import io.gaugeway.api.Flag;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Quality;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Setting;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.part.ChargeRequest;
import io.gaugeway.api.part.Detection;
import io.gaugeway.api.part.Driver;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import io.gaugeway.testkit.TestKit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** The search, among drivers that come and go as a third party's would. */
class AutoDriverTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static final PackDefinition NO_DRIVER = PackDefinition.ofYaml("transport: bare");

  private final List<ServiceRegistration<?>> registered = new ArrayList<>();

  @BeforeEach
  void offerATransport() {
    registered.add(kit.register(Kind.TRANSPORT, "bare", (settings, parts) -> (I2cBus) all -> {}));
  }

  @AfterEach
  void withdrawAll() {
    kit.closePacks();
    registered.forEach(ServiceRegistration::unregister);
  }

  @Test
  void isTheDefaultAndHandsOverWithTheFoundSettingsAndFlags() {
    offer("absent", 1).answers = false;
    offer("broken", 2).broken = true;
    offer("present", 3700);
    Pack pack = kit.add(NO_DRIVER);

    assertThat(millivolts(pack)).isEqualTo(3700);
    assertThat(pack.flags()).extracting(Flag::name).containsExactly("AT_3700");
    assertThat(pack.detect()).containsOnlyKeys("present");
  }

  @Test
  void searchesOnlyWhenTheBatteryIsRead() {
    Chip chip = offer("chip", 3700);
    kit.packs().check(NO_DRIVER);
    Pack pack = kit.add(NO_DRIVER);
    assertThat(chip.searches).isZero();

    pack.reading();
    pack.run("Rest for 20 seconds");
    pack.reading();
    assertThat(chip.searches).isOne();
  }

  @Test
  void looksAgainAfterFiveSeconds() {
    Chip chip = offer("chip", 3700);
    chip.answers = false;
    Pack pack = kit.add(NO_DRIVER);
    assertThat(pack.readOut().reading().quality()).isEqualTo(Quality.ABSENT);

    chip.answers = true;
    assertThat(pack.readOut().warnings().toString()).contains("these drivers can read: chip");
    pack.run("Rest for 5 seconds");
    assertThat(millivolts(pack)).isEqualTo(3700);
  }

  @Test
  void findsABatteryThatTookThePlaceOfAnother() {
    Chip first = offer("first", 3700);
    offer("second", 7400);
    Pack pack = kit.add(NO_DRIVER);
    assertThat(millivolts(pack)).isEqualTo(3700);

    first.answers = false;
    assertThat(pack.readOut().reading().quality()).isNotEqualTo(Quality.GOOD);
    pack.run("Rest for 5 seconds");
    assertThat(millivolts(pack)).isEqualTo(7400);
    assertThat(first.open).isZero();
  }

  @Test
  void followsAnUpdateAndAStopOfTheFoundDriver() {
    Chip older = offer("chip", 3700);
    Pack pack = kit.add(NO_DRIVER);
    assertThat(millivolts(pack)).isEqualTo(3700);

    Chip newer = offer("chip", 3800);
    assertThat(millivolts(pack)).isEqualTo(3800);
    assertThat(pack.flags()).extracting(Flag::name).containsExactly("AT_3800");
    assertThat(older.open).isZero();

    registered.remove(1).unregister();
    registered.remove(1).unregister();
    assertThat(pack.readOut().reading().quality()).isNotEqualTo(Quality.GOOD);
    assertThat(newer.open).isZero();

    offer("chip", 3900);
    assertThat(millivolts(pack)).isEqualTo(3900);
  }

  private static double millivolts(Pack pack) {
    Reading reading = pack.readOut().reading();
    assertThat(reading.quality()).isEqualTo(Quality.GOOD);
    return reading.get(Field.VOLTAGE_MV).orElseThrow();
  }

  private Chip offer(String type, int millivolts) {
    Chip chip = new Chip(millivolts);
    registered.add(
        kit.bundleContext()
            .registerService(
                PartFactory.class,
                chip,
                FrameworkUtil.asDictionary(
                    Map.of(PartFactory.KIND, "Driver", PartFactory.TYPE, type))));
    return chip;
  }

  /** A factory whose driver reads the voltage that its detection gave as a setting. */
  private static final class Chip implements PartFactory {
    private final int millivolts;
    boolean answers = true;
    boolean broken;
    int searches;
    int open;

    Chip(int millivolts) {
      this.millivolts = millivolts;
    }

    @Override
    public String description() {
      return "A third party's driver";
    }

    @Override
    public List<Setting> settings() {
      return List.of(Setting.integer("voltage", "mV", 0, 9000, "What it reads"));
    }

    @Override
    public Optional<Detection> detect(PartContext context) {
      searches++;
      if (broken) {
        throw new IllegalStateException("a bug");
      }
      return Optional.of(new Detection("chip", Map.of("voltage", String.valueOf(millivolts))))
          .filter(detection -> answers);
    }

    @Override
    public Part create(Settings settings, PartContext context) {
      return new Driver() {
        @Override
        public void open() {
          open++;
        }

        @Override
        public void close() {
          open--;
        }

        @Override
        public List<String> flagNames() {
          return List.of("AT_" + millivolts);
        }

        @Override
        public void read(Reading.Builder reading) throws IOException {
          if (!answers) {
            throw new IOException("no answer");
          }
          reading.set(Field.VOLTAGE_MV, settings.integer("voltage"));
        }

        @Override
        public ReadOut readOut(Reading reading) {
          return new ReadOut(reading, List.of(), List.of());
        }

        @Override
        public boolean isEmpty() {
          return false;
        }

        @Override
        public void readChargeRequest(ChargeRequest request) {}
      };
    }
  }
}
