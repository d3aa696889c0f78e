package io.gaugeway.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.gaugeway.api.Output;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Packs;
import io.gaugeway.api.RunOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Runs packs, starts an output for them, and talks to it over HTTP or a plain socket. */
public class OutputClient implements AutoCloseable {
  public static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** What the outputs have told their user. */
  public final List<String> messages = new CopyOnWriteArrayList<>();

  private final Packs packs;
  private final List<Output> started = new ArrayList<>();
  private @Nullable Output output;

  public OutputClient(Packs packs) {
    this.packs = packs;
  }

  /** Returns the output that was started last. */
  public Output output() {
    return requireNonNull(output, "No output has been started");
  }

  /** Starts a pack that rests at twenty times real speed. */
  public Pack run(PackDefinition definition) {
    Pack pack = packs.add(definition.withSteps(List.of()));
    var unused = pack.start(RunOptions.atSpeed(20).withAtEnd(RunOptions.AtEnd.REST));
    return pack;
  }

  /** Starts an output, on a free port if it is a server. Later requests go to it. */
  public Output serve(String type, String... keysAndValues) {
    Map<String, String> settings =
        new HashMap<>(type.equals("mqtt") ? Map.of() : Map.of("port", "0"));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      settings.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    output = start(type, settings);
    started.add(output);
    return output;
  }

  /** Starts an output with the settings as they are. */
  protected Output start(String type, Map<String, String> settings) {
    return packs.serve(type, settings, messages::add);
  }

  public HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(output().address()).resolve(path));
  }

  public HttpResponse<String> send(String method, String path, String body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        request(path).method(method, HttpRequest.BodyPublishers.ofString(body));
    return CLIENT.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  public String get(String path) throws Exception {
    HttpResponse<String> response = send("GET", path, "");
    assertEquals(200, response.statusCode(), response.body());
    return response.body();
  }

  /** Sends some text to the server, and returns all that comes back. */
  public String exchange(String text) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), LocalMachine.port(output()))) {
      socket.setSoTimeout(20_000);
      socket.getOutputStream().write(text.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  /** Stops each output that was started. */
  @Override
  public void close() {
    started.forEach(Output::close);
  }
}
