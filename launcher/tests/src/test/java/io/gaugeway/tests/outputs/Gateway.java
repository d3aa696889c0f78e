package io.gaugeway.tests.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Output;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.OutputClient;
import io.gaugeway.testkit.TestParts;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A framework with packs that run, and a client for its HTTP server. */
final class Gateway extends OutputClient {
  final Gaugeway gaugeway;

  Gateway() {
    this(Gaugeway.start());
  }

  private Gateway(Gaugeway gaugeway) {
    super(gaugeway.packs());
    this.gaugeway = gaugeway;
  }

  @Override
  protected Output start(String type, Map<String, String> settings) {
    return gaugeway.serve(type, settings, messages::add);
  }

  /** Runs a battery whose name has markup, a quote and a NUL. It passes for hardware. */
  Pack runNasty() {

    TestParts.register(
        gaugeway.bundleContext(), Kind.TRANSPORT, "wire", (settings, context) -> new Wire());
    return run(PackDefinition.ofYaml("{id: nasty, transport: {type: wire}, driver: {type: sbs}}"));
  }

  private static final class Wire implements I2cBus {

    @Override
    public Source source() {
      return Source.HARDWARE;
    }

    @Override
    public void transfer(I2cMessage... messages) {
      if (messages.length == 1) {
        // It ignores ManufacturerAccess, as many batteries do.
        return;
      }
      int command = messages[0].data()[0];
      int word =
          Map.of(
                  0x08, 2981, 0x09, 12_000, 0x0a, 0xfc0e, 0x0d, 5, 0x10, 2000, 0x18, 2000, 0x1a,
                  0x21)
              .getOrDefault(command, 0);
      byte[] answer =
          command == 0x21
              ? "\013<script>\"\0x".getBytes(UTF_8)
              : new byte[] {(byte) word, (byte) (word >> 8)};
      System.arraycopy(
          answer, 0, messages[1].data(), 0, Math.min(answer.length, messages[1].data().length));
    }
  }

  static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }

  @Override
  public void close() {
    gaugeway.close();
  }
}
