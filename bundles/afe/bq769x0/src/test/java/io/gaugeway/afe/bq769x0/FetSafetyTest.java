package io.gaugeway.afe.bq769x0;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.gaugeway.api.Counter;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Quality;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.testkit.BundleLeaks;
import io.gaugeway.testkit.HardwareAfeKit;
import io.gaugeway.testkit.TestKit;
import io.gaugeway.testkit.TestParts;
import java.nio.ByteBuffer;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Constants;

/**
 * The bq769x0 driver as on hardware. Its adapter leads to a simulated chip in another framework.
 */
class FetSafetyTest {
  private static final PackDefinition PACK =
      HardwareAfeKit.pack("afe={type: bq769x0, device: test-adapter, sense-milliohm: 10}");

  private final TestKit gaugeway = HardwareAfeKit.start();
  private final TestKit chipsKit = TestKit.start();
  private final Pack board = HostedChip.add(chipsKit, "variant: '00'");
  private final AtomicInteger loans = new AtomicInteger();
  private final List<Integer> written = new CopyOnWriteArrayList<>();
  private volatile boolean losesLimits;

  @BeforeEach
  @SuppressWarnings("JdkObsolete")
  void wire() {
    board.run("w2@0x08 0x04 0x18", "Rest for 3 s");
    var unused = board.start(RunOptions.atSpeed(4).withAtEnd(RunOptions.AtEnd.REST));
    gaugeway
        .bundleContext()
        .registerService(
            I2cAdapters.class,
            (device, pack) -> new Loan(),
            new Hashtable<>(Map.of(Constants.SERVICE_RANKING, 1)));
  }

  @AfterEach
  void close() {
    gaugeway.close();
    chipsKit.close();
  }

  private final class Loan implements I2cBus {
    Loan() {
      loans.incrementAndGet();
    }

    @Override
    public void transfer(I2cMessage... messages) throws I2cException {
      if (messages.length == 1) {
        written.add((int) ByteBuffer.wrap(messages[0].data()).getShort());
        if (losesLimits && messages[0].data()[0] == 0x09) {
          return;
        }
      }
      I2cException failure =
          board.useTransport(
              bus ->
                  catchThrowableOfType(
                      I2cException.class, () -> ((I2cBus) bus).transfer(messages)));
      if (failure != null) {
        throw failure;
      }
    }

    @Override
    public void close() {
      loans.decrementAndGet();
    }
  }

  private int fets() {
    return Integer.decode(board.transfer("w1@0x08 0x05 r1")) & 0x03;
  }

  /** Starts the chip's coulomb counter first, so that the driver need not wait for first values. */
  private Pack startWarm() throws Exception {
    board.transfer("w2@0x08 0x05 0x40");
    return start();
  }

  private Pack start() throws Exception {
    Pack pack = gaugeway.add(PACK);
    var unused = pack.start(RunOptions.atSpeed(RunOptions.MAX_SPEED));
    await("the FETs are on", () -> fets() == 3);
    return pack;
  }

  @Test
  void theLimitsComeBeforeTheFetsWhichGoOffWhenThePackClosesWithItsDriverStopped()
      throws Exception {
    Pack pack = start();
    assertThat(pack.speed()).isEqualTo(1);
    assertThat(written.subList(0, written.indexOf(0x0543)))
        .map(word -> word >> 8)
        .contains(0x06, 0x07, 0x08, 0x09, 0x0a);

    TestParts.bundle(gaugeway.bundleContext(), "afe.bq769x0").stop();
    assertThat(fets()).isEqualTo(3);
    assertThat(pack.reading().quality()).isNotEqualTo(Quality.GOOD);
    assertThat(pack.source()).isEqualTo(Source.HARDWARE);

    pack.close();
    assertThat(loans).hasValue(0);
    assertThat(written.stream().filter(word -> word >> 8 == 0x05)).last().isEqualTo(0x0540);
  }

  @Test
  void theFetsAreOffWhileSamplesStall() throws Exception {
    Pack pack = startWarm();

    pack.useTransport(
        held -> {
          assertThatCode(() -> await("the FETs are off", () -> fets() == 0))
              .doesNotThrowAnyException();
          return held;
        });
    await("they are on again", () -> fets() == 3);
    pack.close();
    assertThat(fets()).isZero();
  }

  @Test
  void noFetGoesOnIfALimitIsNotReadBackOrThePackIsOnlyChecked() {
    gaugeway.packs().check(PACK);
    assertThat(written).isEmpty();

    losesLimits = true;
    assertThatThrownBy(this::start).hasMessageContaining("does not hold its trip limits");
    assertThat(written).noneMatch(word -> word >> 8 == 0x05 && (word & 0x03) != 0);
    assertThat(loans).hasValue(0);
  }

  @Test
  void aHundredUpdatesLeakNothing() throws Exception {
    Pack pack = startWarm();

    BundleLeaks.assertNoneAfterUpdates(
        TestParts.bundle(gaugeway.bundleContext(), "afe.bq769x0"),
        "io.gaugeway.afe.bq769x0.Bq769x0Factory");
    assertThat(loans).hasValue(1);
    assertThat(pack.count(Counter.SWAPS)).isEqualTo(101);
    await("the FETs are on", () -> fets() == 3);
  }
}
