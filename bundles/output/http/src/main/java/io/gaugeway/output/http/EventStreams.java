package io.gaugeway.output.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Reading;
import io.gaugeway.json.Json;
import io.gaugeway.output.serving.Fleet;
import io.gaugeway.output.serving.Watched;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** Server-sent events. Twice a second one thread writes what is new, once for all clients. */
final class EventStreams implements AutoCloseable {
  private static final int MOST_CLIENTS = 256;
  private static final int MOST_EVENTS_A_TICK = 10_000;
  private static final long TICK_MILLIS = 500;
  private static final byte[] HEARTBEAT = ":\n\n".getBytes(UTF_8);

  private final BlockingQueue<PackEvent> events = new LinkedBlockingQueue<>(MOST_EVENTS_A_TICK);
  private final Set<StreamClient> clients = ConcurrentHashMap.newKeySet();
  private final Thread ticker = new Thread(this::run, "gaugeway-http-events");
  private volatile Collection<Watched> packs = List.of();

  /** Only the ticker uses it. */
  private Map<String, Reading> sent = Map.of();

  void start(Fleet fleet) {
    packs = fleet.all();
    ticker.setDaemon(true);
    ticker.start();
  }

  /** Never waits: past the limit, an event is left out. */
  void add(PackEvent event) {
    if (!clients.isEmpty()) {
      boolean unused = events.offer(event);
    }
  }

  /** Begins the stream of one pack, or else of all. */
  void open(HttpServletRequest request, HttpServletResponse response, @Nullable String pack)
      throws IOException {
    if (clients.size() >= MOST_CLIENTS) {
      throw new Refusal(503, "This server has " + MOST_CLIENTS + " streams open already.");
    }
    response.setContentType("text/event-stream; charset=utf-8");
    if (!request.getMethod().equals("HEAD")) {
      StreamClient client = new StreamClient(request.startAsync(), pack);
      client.send(HEARTBEAT);
      clients.add(client);
    }
  }

  private void run() {
    try {
      while (true) {
        Thread.sleep(TICK_MILLIS);
        clients.removeIf(StreamClient::hasEnded);
        if (!clients.isEmpty()) {
          tick();
        }
      }
    } catch (InterruptedException e) {
      clients.forEach(StreamClient::end);
    }
  }

  private void tick() {
    Map<String, StringBuilder> news = new LinkedHashMap<>();
    for (int left = events.size(); left > 0; left--) {
      PackEvent event = events.remove();
      append(news, event.pack(), "event", Json.fields(event));
    }
    Map<String, Reading> latest = new HashMap<>();
    for (Watched pack : packs) {
      Reading reading = pack.reading();
      latest.put(pack.id(), reading);
      if (!reading.equals(sent.get(pack.id()))) {
        append(news, pack.id(), "reading", Json.fields(reading));
      }
    }
    sent = latest;
    byte[] all = String.join("", news.values()).getBytes(UTF_8);
    for (StreamClient client : clients) {
      byte[] own =
          client.pack == null
              ? all
              : news.getOrDefault(client.pack, new StringBuilder()).toString().getBytes(UTF_8);
      client.send(own.length == 0 ? HEARTBEAT : own);
    }
  }

  private static void append(
      Map<String, StringBuilder> news, String pack, String type, Object data) {
    news.computeIfAbsent(pack, id -> new StringBuilder())
        .append("event: ")
        .append(type)
        .append("\ndata: ")
        .append(Json.write(data))
        .append("\n\n");
  }

  @Override
  public void close() {
    ticker.interrupt();
    try {
      ticker.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
