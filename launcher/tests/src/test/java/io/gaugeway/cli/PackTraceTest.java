package io.gaugeway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.launcher.Gaugeway;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Traces that no scenario can bring about. Each is read while its pack is open. */
class PackTraceTest {
  private static final PackDefinition SEALED =
      PackDefinition.ofFile(Path.of("launcher/packs/laptop-4s.yaml")).with("gauge.access=sealed");

  private final TraceOption trace = new TraceOption();
  private Gaugeway gaugeway;
  private Path file;

  private record RealBus(I2cBus bus) implements I2cBus {
    @Override
    public Source source() {
      return Source.HARDWARE;
    }

    @Override
    public void transfer(I2cMessage... messages) throws I2cException {
      bus.transfer(messages);
    }
  }

  @BeforeEach
  void open(@TempDir Path folder) {
    file = folder.resolve("bus.trace");
    CommandLine.populateCommand(trace, "--trace", file.toString());
    trace.open(List.of(), System.err::println);
    gaugeway = Gaugeway.startFor(List.of(SEALED));
  }

  @AfterEach
  void close() {
    gaugeway.close();
    trace.close();
  }

  @Test
  void bytesOnTheWiresAreOneTransferOfTheHost() throws IOException {
    gaugeway
        .add(trace.applyTo(SEALED))
        .useTransport(
            bus -> {
              I2cTarget wires = ((I2cBus) bus).wires().orElseThrow();
              wires.start(0x0b, false);
              wires.write(0x19);
              wires.start(0x0b, true);
              int word = wires.read() | (wires.read() << 8);
              wires.stop();
              wires.start(0x0b, false);
              wires.write(0x09);
              wires.write(0x00);
              wires.stop();
              return word;
            });

    assertThat(Files.readString(file))
        .contains(
            " host | w1@0x0b 0x19 r2 | 0x40 0x38 | DesignVoltage -> 14400 mV\n",
            " host | w2@0x0b 0x09 0x00 | nack | Voltage <- 1 byte | MISTAKE read-only");
  }

  @Test
  void theHostIsNotBlamedForTheDriversWordBetweenItsKeys() throws IOException {
    Pack pack = gaugeway.add(trace.applyTo(SEALED));
    pack.transfer("w3@0x0b 0x00 0x83 0x20");
    pack.readOut();
    pack.transfer("w3@0x0b 0x00 0x43 0x7a");

    assertThat(Files.readString(file))
        .containsPattern(" driver \\| w.@0x0b 0x00 .* NOTE unseal-interrupted")
        .doesNotContain("MISTAKE");
  }

  @Test
  void aRemoteBusOfUnknownKindStaysRemoteAndFitsADqDriver() throws IOException {
    int closedPort;
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      closedPort = server.getLocalPort();
    }
    PackDefinition remote =
        PackDefinition.ofYaml(
            "transport: {type: remote, address: '127.0.0.1:"
                + closedPort
                + "'}\n"
                + "driver: {type: bq2012, sense-milliohm: 5}");
    Pack pack = gaugeway.add(trace.applyTo(remote));

    assertThat(pack.<Boolean>useTransport(bus -> bus.isRemote())).isTrue();
    assertThat(pack.transfer("dq-read 0x05")).isEqualTo("timeout");
    assertThat(Files.readString(file)).contains(" host | dq-read 0x05 | timeout");
  }

  @Test
  void keysToHardwareAreHidden() throws IOException {
    var traced = trace.applyTo(SEALED).transportWrapper();
    Pack pack =
        gaugeway.add(
            SEALED.withTransportWrapper(
                (bus, context) -> traced.apply(new RealBus((I2cBus) bus), context)));
    pack.transfer("w3@0x0b 0x00 0x83 0x20");
    pack.transfer("w1@0x0b 0x00 r2");
    pack.transfer("w3@0x0b 0x00 0x43 0x7a");
    pack.transfer("w3@0x0b 0x51 0xf6 0x00");
    assertThat(pack.transfer("w1@0x0b 0x52 r2")).isEqualTo("0x7a 0x00");
    pack.transfer("w1@0x0b 0x22 r?");

    assertThat(
            Files.readAllLines(file).stream()
                .filter(line -> line.contains(" host "))
                .map(line -> line.substring(line.indexOf('|') + 2)))
        .containsExactly(
            "w3@0x0b 0x00 0x** 0x** | ack | ManufacturerAccess <- first key",
            "w1@0x0b 0x00 r2 | 0x** 0x** | ManufacturerAccess",
            "w3@0x0b 0x00 0x** 0x** | ack | ManufacturerAccess <- second key",
            "w3@0x0b 0x51 0xf6 0x00 | ack | FlashAddress <- 0x00f6",
            "w1@0x0b 0x52 r2 | 0x** 0x** | FlashRead",
            "w1@0x0b 0x22 r5 | 0x04 0x4c 0x49 0x4f 0x4e | DeviceChemistry -> \"LION\"");
  }
}
