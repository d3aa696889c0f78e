package io.gaugeway.output.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaugeway.json.Json;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a route gives back. The server sends it, so no route waits for a client.
 *
 * @param stream if this is an event stream, what takes its client
 */
record Answer(
    int status,
    Map<String, String> headers,
    ByteBuffer body,
    @Nullable Consumer<StreamClient> stream) {
  static final String JSON = "application/json";

  static Answer of(String type, byte[] body) {
    return new Answer(200, contentType(type), ByteBuffer.wrap(body), null);
  }

  static Answer text(String type, String body) {
    return of(type, body.getBytes(UTF_8));
  }

  static Answer json(Object tree) {
    return text(JSON, Json.write(tree));
  }

  static Answer error(int status, @Nullable String message) {
    Answer answer = json(Map.of("error", String.valueOf(message))).withStatus(status);
    return status == 401 ? answer.withHeader("WWW-Authenticate", "Bearer") : answer;
  }

  static Answer eventStream(Consumer<StreamClient> stream) {
    return new Answer(200, contentType("text/event-stream"), ByteBuffer.allocate(0), stream);
  }

  private static Map<String, String> contentType(String type) {
    return Map.of("Content-Type", type + "; charset=utf-8");
  }

  Answer withStatus(int other) {
    return new Answer(other, headers, body, stream);
  }

  Answer withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Answer(status, more, body, stream);
  }
}
