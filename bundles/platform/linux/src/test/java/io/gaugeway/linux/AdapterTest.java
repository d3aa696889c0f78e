package io.gaugeway.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a kernel that records its calls. The real one is met in the Linux guest. */
class AdapterTest {
  private final List<String> calls = new ArrayList<>();
  private long functionality = 0x03ff0008;
  private int errno;
  private int openErrno;

  private final Adapter adapter =
      new Adapter(
          new Kernel() {
            private int pec;

            @Override
            public int open(String device) throws Failure {
              if (openErrno != 0) {
                throw new Failure(openErrno);
              }
              calls.add("open");
              return 3;
            }

            @Override
            public void close(int file) {
              calls.add("close");
            }

            @Override
            public long functionality(int file) {
              return functionality;
            }

            @Override
            public void set(int file, int request, int value) throws Failure {
              if (errno != 0) {
                throw new Failure(errno);
              }
              pec = request == 0x0708 ? value : pec;
            }

            @Override
            public void transfer(int file, I2cMessage[] messages) {
              calls.add("rdwr");
            }

            @Override
            public boolean lock(int file, long start, long length) {
              throw new UnsupportedOperationException("ChipLockTest uses the real kernel");
            }

            @Override
            public long lockLength(int file, long start) {
              throw new UnsupportedOperationException("ChipLockTest uses the real kernel");
            }

            @Override
            public void smbus(int file, boolean read, int command, int size, byte[] data) {
              calls.add((read ? "read " : "write ") + size + (pec == 1 ? " pec" : ""));
              byte[] answer =
                  HexFormat.of().parseHex(size == 5 ? "03414243" : size == 8 ? "00010203" : "db01");
              System.arraycopy(answer, 0, data, 0, answer.length);
            }
          },
          "/dev/i2c-1");

  @ParameterizedTest
  @CsvSource({
    "0x03ff0008, w1@0x0b 1 r2, 0xdb 0x01, read 3",
    "0x03ff0008, w1@0x0b 1 r3, 0xdb 0x01 0xf1, read 3 pec",
    "0x03ff0008, w1@0x0b 0x20 r1, 0xdb, read 2",
    "0x03ff0008, w1@0x0b 0x20 r4, 0x03 0x41 0x42 0x43, read 5",
    "0x0fff0008, w1@0x0b 1 r3, 0x01 0x02 0x03, read 8",
    "0x03ff0008, w4@0x0b 3 0 0x80 0x27, ack, write 3 pec",
    "0x03ff0008, w3@0x0b 3 0 0x80, ack, write 3",
    "0x03ff0008, w5@0x0b 0x60 3 1 2 3, ack, write 5",
    "0x0fff0008, w5@0x55 0x40 9 1 2 3, ack, write 8",
    "0x03ff0000, w1@0x0b 1 r2, 0xdb 0x01, read 3",
    "0x0fff0000, w1@0x0b 1 r3, 0x01 0x02 0x03, read 8",
    "0x03ff0008, w0@0x0b, ack, write 0",
    "0x0eff0009, w1@0x0b 0x20 r9, 0x00 0x00 0x00 0x00 0x00 0x00 0x00 0x00 0x00, rdwr"
  })
  void eachAdapterIsAskedInItsOwnTerms(String bits, String transfer, String answer, String call)
      throws IOException {
    functionality = Long.decode(bits);

    assertThat(adapter.lend("a").parseTransfer(transfer).orElseThrow().get()).isEqualTo(answer);
    assertThat(calls).last().isEqualTo(call);
  }

  @ParameterizedTest
  @CsvSource({"w1@0x0b 1 r3", "w1@0x0b 0x20 r5", "w4@0x0b 3 0 0x80 0x27"})
  void anAdapterWithoutPecMakesNoneUpAndDropsNone(String transfer) {
    functionality = 0x03ff0000;

    assertThatThrownBy(() -> adapter.lend("a").parseTransfer(transfer).orElseThrow().get())
        .hasMessageContaining("has no PEC");
    assertThat(calls).noneMatch(call -> call.startsWith("write"));
  }

  @Test
  void aTransferThatNoSmbusCallMakesIsRefused() {
    functionality = 0x03ff0008;

    assertThatThrownBy(
            () -> adapter.lend("a").parseTransfer("w5@0x55 0x40 9 1 2 3").orElseThrow().get())
        .hasMessageContaining("plain I2C");
  }

  @Test
  void aBusIsSharedUntilItsLastUserGoesAndAnAddressIsNot() throws IOException {
    I2cBus first = adapter.lend("a");
    I2cBus second = adapter.lend("b");
    first.transfer(I2cMessage.write(0x0b));
    assertThatThrownBy(() -> second.transfer(I2cMessage.write(0x0b)))
        .hasMessageContaining("the pack a holds address 0x0b");

    first.close();
    first.close();
    second.transfer(I2cMessage.write(0x0b));
    second.close();

    assertThat(calls).containsExactly("open", "write 0", "write 0", "close");
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0, modprobe",
    "13, 0, usermod",
    "25, 0, no I2C adapter",
    "0, 16, kernel driver",
    "0, 6, nothing answers",
    "0, 121, nothing answers",
    "0, 110, timed out"
  })
  void eachFailureHasItsOwnAdvice(int onOpening, int onUse, String advice) {
    openErrno = onOpening;
    errno = onUse;

    assertThatThrownBy(() -> adapter.lend("a").transfer(I2cMessage.write(0x0b)))
        .hasMessageContaining(advice);
  }

  @Test
  void anAdapterThatWasUnpluggedIsOpenedAgain() throws IOException {
    I2cBus bus = adapter.lend("a");
    errno = 19;
    assertThatThrownBy(() -> bus.transfer(I2cMessage.write(0x0b)))
        .hasMessageContaining("plugged in");
    errno = 0;

    bus.transfer(I2cMessage.write(0x0b));

    assertThat(calls).containsExactly("open", "close", "open", "write 0");
  }
}
