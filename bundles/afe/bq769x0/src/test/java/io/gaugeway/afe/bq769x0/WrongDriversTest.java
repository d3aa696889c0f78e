package io.gaugeway.afe.bq769x0;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.Detail;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Setting;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.GuardedAfeFactory;
import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.afe.Trip;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import io.gaugeway.testkit.FetGuardContract;
import io.gaugeway.testkit.HardwareAfeKit;
import io.gaugeway.testkit.TestKit;
import java.io.IOException;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.ServiceRegistration;

/** Each test of the FET guard's contract fails for this driver with a mistake put in. */
class WrongDriversTest {
  @RegisterExtension static final TestKit KIT = HardwareAfeKit.start();

  enum Mistake {
    WRITES_WHILE_IDENTIFYING,
    PROGRAMS_THE_FETS_ON,
    NEVER_READS_BACK_A_CURRENT_LIMIT,
    NEVER_READS_BACK_A_VOLTAGE_LIMIT,
    READS_BACK_ONLY_UNTIL_IT_SUCCEEDS,
    PROGRAMS_THE_FETS_OFF,
    SWITCHES_OFF_AFTER_A_FAILURE,
    ASSUMES_NO_BALANCING,
    SWITCHES_BOTH_OFF,
    SETS_A_LOOSE_LIMIT,
    RETRIES_BY_ITSELF,
    NEVER_SWITCHES_OFF,
    HAS_NO_SIMULATION
  }

  private ServiceRegistration<PartFactory> registration;

  @SuppressWarnings("JdkObsolete")
  private void offer(Mistake mistake) {
    registration =
        KIT.bundleContext()
            .registerService(
                PartFactory.class,
                new WrongFactory(mistake),
                new Hashtable<>(Map.of(PartFactory.KIND, "afe", PartFactory.TYPE, "wrong")));
  }

  @AfterEach
  void withdraw() {
    registration.unregister();
  }

  @Test
  void aDriverWithNoSimulationCannotBeSimulated() {
    offer(Mistake.HAS_NO_SIMULATION);

    assertThatThrownBy(
            () ->
                KIT.add(
                    HardwareAfeKit.pack(
                        "afe={type: wrong, device: simulated, sense-milliohm: 10}")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has no simulation of its chip");
  }

  @ParameterizedTest
  @CsvSource({
    "WRITES_WHILE_IDENTIFYING, identifying, must change no FET",
    "WRITES_WHILE_IDENTIFYING, a stranger, nothing may be written",
    "WRITES_WHILE_IDENTIFYING, looking and probing, must turn no FET off",
    "WRITES_WHILE_IDENTIFYING, a swap keeps the FETs in, must keep the FETs",
    "WRITES_WHILE_IDENTIFYING, a swap keeps the FETs on, must keep the FETs",
    "WRITES_WHILE_IDENTIFYING, a restart spares, must keep its supply",
    "WRITES_WHILE_IDENTIFYING, random faults spare, lost its supply",
    "PROGRAMS_THE_FETS_ON, only when asked, must turn no FET on",
    "PROGRAMS_THE_FETS_OFF, new limits keep, must leave the FETs on",
    "NEVER_READS_BACK_A_CURRENT_LIMIT, was not written, the write of 07",
    "NEVER_READS_BACK_A_VOLTAGE_LIMIT, was not written, the write of 09",
    "READS_BACK_ONLY_UNTIL_IT_SUCCEEDS, after a reset, must notice a reset",
    "READS_BACK_ONLY_UNTIL_IT_SUCCEEDS, resets the chip, closed into",
    "READS_BACK_ONLY_UNTIL_IT_SUCCEEDS, random faults do, with other limits",
    "SETS_A_LOOSE_LIMIT, a trip holds, must trip above",
    "RETRIES_BY_ITSELF, a trip holds, trips must tell",
    "RETRIES_BY_ITSELF, retried three times, must not be over",
    "RETRIES_BY_ITSELF, in the reading, must show",
    "SWITCHES_OFF_AFTER_A_FAILURE, one missed sample, no FET may switch",
    "ASSUMES_NO_BALANCING, is cleared at start, must not assume",
    "NEVER_SWITCHES_OFF, after a silence, must be off until",
    "NEVER_SWITCHES_OFF, samples stall, must go off",
    "NEVER_SWITCHES_OFF, a bundle stays away, must go off",
    "NEVER_SWITCHES_OFF, after closing, must be off after closing",
    "SWITCHES_BOTH_OFF, a stall spares, charge FET must go off",
    "SWITCHES_BOTH_OFF, a lost bundle spares, charge FET must go off"
  })
  void theContractFindsIt(Mistake mistake, String testName, String complaint) {
    offer(mistake);
    DynamicTest test =
        FetGuardContract.tests(
                KIT, HardwareAfeKit.pack("afe={type: wrong, sense-milliohm: 10, variant: '00'}"))
            .filter(each -> each.getDisplayName().contains(testName))
            .findFirst()
            .orElseThrow();
    assertThatThrownBy(test.getExecutable()::execute)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(complaint);
  }

  private static final class WrongFactory extends GuardedAfeFactory {
    private final Mistake mistake;

    WrongFactory(Mistake mistake) {
      super(null);
      this.mistake = mistake;
    }

    @Override
    public String description() {
      return mistake.name();
    }

    @Override
    public List<Setting> chipSettings() {
      return new Bq769x0Factory(null).chipSettings();
    }

    @Override
    public ChipDriver createDriver(
        Settings settings, PartContext context, SimulatedChip simulation) {
      return new WrongDriver(new Bq769x0(settings, context, simulation), mistake);
    }

    @Override
    public Optional<SimulatedChip> createSimulation(Settings settings, PartContext context) {
      return mistake == Mistake.HAS_NO_SIMULATION
          ? Optional.empty()
          : Optional.of(new Simulation(settings, context));
    }
  }

  private static final class WrongDriver implements ChipDriver {
    private final ChipDriver sound;
    private final Mistake mistake;
    private I2cBus bus;
    private byte lastWritten;
    private boolean verified;
    private boolean balanced;
    private boolean failed;

    WrongDriver(ChipDriver sound, Mistake mistake) {
      this.sound = sound;
      this.mistake = mistake;
    }

    private void writeIf(Mistake made, int register, int value) throws IOException {
      if (mistake == made) {
        bus.transfer(I2cMessage.write(0x08, (byte) register, (byte) value));
      }
    }

    @Override
    public void identify(I2cBus real) throws IOException {
      bus = real;
      writeIf(Mistake.WRITES_WHILE_IDENTIFYING, 0x05, 0x40);
      int unread =
          switch (mistake) {
            case NEVER_READS_BACK_A_CURRENT_LIMIT -> 0x07;
            case NEVER_READS_BACK_A_VOLTAGE_LIMIT -> 0x09;
            default -> -1;
          };
      // The read-back of 0x00 to 0x0b gets one register from memory, and not from the chip.
      sound.identify(
          messages -> {
            real.transfer(messages);
            byte[] sent = messages[0].data();
            if (messages.length == 1 && sent[0] == unread) {
              lastWritten = sent[1];
            } else if (messages.length == 2
                && sent[0] == 0x00
                && messages[1].data().length > unread
                && lastWritten != 0) {
              messages[1].data()[unread] = lastWritten;
            }
          });
    }

    @Override
    public void program() throws IOException {
      sound.program();
      writeIf(Mistake.PROGRAMS_THE_FETS_ON, 0x05, 0x43);
      writeIf(Mistake.PROGRAMS_THE_FETS_OFF, 0x05, 0x40);
    }

    @Override
    public void verifyLimits() throws IOException {
      if (verified
          && (mistake == Mistake.READS_BACK_ONLY_UNTIL_IT_SUCCEEDS
              || mistake == Mistake.SETS_A_LOOSE_LIMIT)) {
        return;
      }
      try {
        sound.verifyLimits();
      } catch (IOException e) {
        failed = verified;
        throw e;
      }
      verified = true;
      writeIf(Mistake.SETS_A_LOOSE_LIMIT, 0x06, 0x87);
      writeIf(Mistake.SETS_A_LOOSE_LIMIT, 0x07, 0x0f);
    }

    @Override
    public boolean poll() throws IOException {
      writeIf(Mistake.RETRIES_BY_ITSELF, 0x00, 0x03);
      if (failed) {
        writeIf(Mistake.SWITCHES_OFF_AFTER_A_FAILURE, 0x05, 0x40);
      }
      return sound.poll();
    }

    @Override
    public void measure(Sample sample) throws IOException {
      sound.measure(sample);
    }

    @Override
    public void setFets(boolean charge, boolean discharge) throws IOException {
      if (charge || discharge || mistake != Mistake.NEVER_SWITCHES_OFF) {
        sound.setFets(charge, discharge && (charge || mistake != Mistake.SWITCHES_BOTH_OFF));
      }
    }

    @Override
    public void setBalancing(int cells) throws IOException {
      balanced |= cells != 0;
      if (balanced || mistake != Mistake.ASSUMES_NO_BALANCING) {
        sound.setBalancing(cells);
      }
    }

    @Override
    public boolean isChargeFetOn() {
      return sound.isChargeFetOn();
    }

    @Override
    public boolean isDischargeFetOn() {
      return sound.isDischargeFetOn();
    }

    @Override
    public List<Trip> trips() {
      return sound.trips();
    }

    @Override
    public void clearTrips() throws IOException {
      sound.clearTrips();
    }

    @Override
    public List<Detail> details() {
      return sound.details();
    }
  }
}
