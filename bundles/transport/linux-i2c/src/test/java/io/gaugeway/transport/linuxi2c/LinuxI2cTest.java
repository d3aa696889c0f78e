package io.gaugeway.transport.linuxi2c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.testkit.TestKit;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.osgi.framework.ServiceRegistration;

/** The transport on adapters that the test lends. LinuxGuestIT tries it on a kernel's. */
class LinuxI2cTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static final PackDefinition PACK =
      PackDefinition.ofYaml(
          "{id: real, transport: {type: linux-i2c, device: adapter-7}, driver: double}");

  private final List<String> calls = new CopyOnWriteArrayList<>();
  private ServiceRegistration<I2cAdapters> registration;

  /** Answers each read with its own address. */
  private final class Adapter implements I2cBus {
    @Override
    public void transfer(I2cMessage... messages) {
      Stream.of(messages)
          .filter(I2cMessage::isRead)
          .forEach(message -> Arrays.fill(message.data(), (byte) message.address()));
    }

    @Override
    public void close() {
      calls.add("closed");
    }
  }

  @BeforeEach
  void offerAdapters() {
    I2cAdapters adapters =
        (device, pack) -> {
          if (!device.equals("adapter-7")) {
            throw new IOException("there is no " + device);
          }
          calls.add("lent to " + pack);
          return new Adapter();
        };
    registration = kit.bundleContext().registerService(I2cAdapters.class, adapters, null);
  }

  @AfterEach
  void withdrawAdapters() {
    registration.unregister();
  }

  @Test
  void itHoldsTheAdapterWhileItsPackIsOpen() {
    try (Pack pack = kit.add(PACK)) {
      assertThat(pack.transfer("w1@0x0b 0x09 r2")).isEqualTo("0x0b 0x0b");
      assertThat(pack.source()).isEqualTo(Source.HARDWARE);
      assertThat(calls).containsExactly("lent to real");
    }
    assertThat(calls).containsExactly("lent to real", "closed");
  }

  @Test
  void aCheckOpensNothing() {
    kit.packs().check(PACK);

    assertThat(calls).isEmpty();
  }

  @Test
  void aMissingAdapterIsNamed() {
    assertThatThrownBy(() -> kit.add(PACK.with("transport.device=adapter-8")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("there is no adapter-8");
  }
}
