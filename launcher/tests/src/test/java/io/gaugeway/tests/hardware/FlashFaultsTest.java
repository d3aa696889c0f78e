package io.gaugeway.tests.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gaugeway.api.Counter;
import io.gaugeway.api.FlashImage;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackFlash;
import io.gaugeway.api.RunException;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.testkit.TestParts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flash writes on a bus that fails. */
class FlashFaultsTest {
  private final Gaugeway gaugeway = Gaugeway.start();
  private int transfersLeft = Integer.MAX_VALUE;
  private Predicate<I2cMessage[]> lost = messages -> false;
  private Runnable afterEach = () -> {};

  private Pack add(String file) {
    TestParts.register(
        gaugeway.bundleContext(),
        Kind.TRANSPORT,
        "frail",
        (settings, context) ->
            (I2cBus)
                messages -> {
                  if (transfersLeft-- <= 0) {
                    throw new I2cException(I2cException.Reason.ADDRESS_NACK, "it is unplugged");
                  }
                  if (!lost.test(messages)) {
                    I2cBus.play((I2cTarget) context.gauge().port(), messages);
                  }
                  afterEach.run();
                });
    return gaugeway.add(ExamplePacks.pack(file, "transport=frail", "gauge.access=sealed"));
  }

  @AfterEach
  void close() {
    gaugeway.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {ExamplePacks.LAPTOP, ExamplePacks.NOTEBOOK, ExamplePacks.HANDHELD})
  void aWriteThatIsCutOffAtAnyTransferIsUndoneByItsBackup(String file, @TempDir Path folder)
      throws IOException {
    PackFlash flash = add(file).flash(List.of());
    FlashImage original = flash.read();
    Set<FlashImage> leftBehind = new HashSet<>();
    for (int cut = 0; ; cut++) {
      PackFlash.Change change =
          flash.prepare(
              Map.of("design-capacity", "4660", "device-name", "CUT", "terminate-voltage", "3333"));
      Path backup = Files.writeString(folder.resolve("backup.yaml"), change.before().text());
      transfersLeft = cut;
      Throwable failure = catchThrowable(change::write);
      transfersLeft = Integer.MAX_VALUE;

      PackFlash.Change undoing = flash.prepare(backup);
      leftBehind.add(undoing.before());
      undoing.write();
      assertThat(flash.read()).as("after a cut at transfer %d", cut).isEqualTo(original);
      if (failure == null) {
        break;
      }
      assertThat(failure).isInstanceOf(RunException.class);
    }
    assertThat(leftBehind)
        .as("the old flash, the new one, and some half written")
        .hasSizeGreaterThan(2);
  }

  @Test
  void aWriteThatSilentlyDoesNothingIsFoundOutNeverRepeatedAndTheSealIsRestored() {
    Pack pack = add(ExamplePacks.LAPTOP);
    AtomicInteger writes = new AtomicInteger();
    lost = messages -> messages[0].data()[0] == 0x50 && writes.incrementAndGet() > 0;

    assertThatThrownBy(pack.flash(List.of()).prepare(Map.of("design-capacity", "5801"))::write)
        .hasMessageContaining("DF 0x33 reads back as 0xa8, not 0xa9");
    assertThat(writes).hasValue(1);
    assertThat(Integer.decode(pack.transfer("w1@0x0b 0x2f r1")) & 0x20).isEqualTo(0x20);
    assertThat(pack.readOut().findings()).anyMatch(finding -> finding.id().equals("sealed"));
  }

  @Test
  void noReadingFallsBetweenTheWordsOfAKey() {
    Pack pack = add(ExamplePacks.LAPTOP);
    PackFlash flash = pack.flash(List.of());
    List<Thread> users = Collections.synchronizedList(new ArrayList<>());
    afterEach = () -> users.add(Thread.currentThread());
    Recorder.on(pack);
    var unused = pack.start(RunOptions.atSpeed(100_000).withAtEnd(RunOptions.AtEnd.LOOP));

    for (int i = 0; i < 20; i++) {
      users.clear();
      flash.read();
      List<Thread> seen = List.copyOf(users);
      assertThat(
              seen.subList(
                  seen.indexOf(Thread.currentThread()), seen.lastIndexOf(Thread.currentThread())))
          .containsOnly(Thread.currentThread());
    }
  }

  @Test
  void aBq27510WithAnotherFirmwareIsNeitherReadNorWritten() {
    TestParts.register(
        gaugeway.bundleContext(),
        Kind.TRANSPORT,
        "g3",
        (settings, context) ->
            new I2cBus() {
              private int subcommand;

              @Override
              public void transfer(I2cMessage... messages) throws I2cException {
                if (messages[0].address() != 0x55) {
                  throw new I2cException(I2cException.Reason.ADDRESS_NACK, "nothing answers");
                } else if (messages.length == 1) {
                  subcommand = messages[0].data()[0] == 0 ? messages[0].data()[1] : subcommand;
                } else {
                  ByteBuffer.wrap(messages[1].data())
                      .order(ByteOrder.LITTLE_ENDIAN)
                      .putShort((short) (subcommand == 1 ? 0x0510 : 0x0400));
                }
              }
            });
    Pack pack = gaugeway.add(PackDefinition.ofYaml("{transport: g3, driver: bq27510}"));

    assertThat(pack.readOut().warnings()).singleElement().asString().contains("firmware 0x0400");
    assertThatThrownBy(() -> pack.flash(List.of())).hasMessageContaining("firmware 0x0400");
  }

  @Test
  void eachKindOfBusErrorIsCountedApart() {
    Pack pack = gaugeway.add(ExamplePacks.laptop());
    Map.of(
            "bus-nack",
            Counter.BUS_NACKS,
            "bus-timeout",
            Counter.BUS_TIMEOUTS,
            "bus-bit-flip",
            Counter.BUS_CORRUPTIONS)
        .forEach(
            (fault, counter) -> {
              pack.reading();
              assertThat(pack.count(counter)).isZero();
              pack.run("Inject " + fault, "Rest for 1 s", "Expect quality stale", "Clear " + fault);
              assertThat(pack.count(counter)).as("the tries of one read").isEqualTo(3);
            });
  }
}
