package io.gaugeway.tests.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Output;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.RunOptions;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.tests.Shared;
import io.gaugeway.tests.TestParts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A framework with packs that run, and a client for its HTTP server. */
final class Gateway implements AutoCloseable {
  static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Gaugeway gaugeway = Gaugeway.start();
  final List<String> messages = new CopyOnWriteArrayList<>();
  Output output;

  Pack run(PackDefinition definition) {
    Pack pack = gaugeway.add(definition.withSteps(List.of()));
    var unused = pack.start(RunOptions.atSpeed(20).withAtEnd(RunOptions.AtEnd.REST));
    return pack;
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

  Output serve(String type, String... keysAndValues) {
    Map<String, String> settings =
        new HashMap<>(type.equals("mqtt") ? Map.of() : Map.of("port", "0"));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      settings.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    output = gaugeway.serve(type, settings, messages::add);
    return output;
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(output.address()).resolve(path));
  }

  HttpResponse<String> send(String method, String path, String body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        request(path).method(method, HttpRequest.BodyPublishers.ofString(body));
    return CLIENT.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  String get(String path) throws Exception {
    HttpResponse<String> response = send("GET", path, "");
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body();
  }

  static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }

  /** Sends some text to the server, and returns all that comes back. */
  String exchange(String text) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), Shared.port(output))) {
      socket.setSoTimeout(20_000);
      socket.getOutputStream().write(text.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Override
  public void close() {
    gaugeway.close();
  }
}
