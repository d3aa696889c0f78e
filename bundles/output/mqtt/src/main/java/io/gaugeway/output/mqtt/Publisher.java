package io.gaugeway.output.mqtt;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.Output;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.json.Json;
import io.gaugeway.output.serving.Fleet;
import io.gaugeway.output.serving.Watched;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/**
 * Keeps a broker up to date, on a thread of its own. While the broker is away, it holds the newest
 * events.
 */
final class Publisher implements Output, Fleet.Observer {
  private static final int MOST_EVENTS = 10_000;
  private static final long TICK_MILLIS = 250;
  private static final long LONGEST_PAUSE_MILLIS = 8000;

  private final Broker broker;
  private final Topics topics;
  private final long everyNanos;
  private final Consumer<String> messages;
  private final Fleet fleet;
  private final String clientId = "gaugeway-" + UUID.randomUUID();
  private final BlockingDeque<PackEvent> events = new LinkedBlockingDeque<>(MOST_EVENTS);
  private final AtomicLong droppedEvents = new AtomicLong();
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "gaugeway-mqtt");

  /** What the broker has been told of each pack. Only the thread uses it. */
  private final Map<String, Told> told = new HashMap<>();

  private static final class Told {
    String discovery = "";
    String availability = "";
    String findings = "";
    @Nullable Reading reading;
    long dueNanos = System.nanoTime();
    long discoveryDueNanos = dueNanos;
  }

  Publisher(
      BundleContext context,
      Broker broker,
      Topics topics,
      int everySeconds,
      Consumer<String> messages) {
    this.broker = broker;
    this.topics = topics;
    this.messages = messages;
    everyNanos = TimeUnit.SECONDS.toNanos(everySeconds);
    fleet = new Fleet(context, this);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void onEvent(PackEvent event) {
    while (!events.offer(event)) {
      events.poll();
      droppedEvents.incrementAndGet();
    }
  }

  private void run() {
    String lastProblem = "";
    long pauseMillis = 0;
    while (!closesWithin(pauseMillis)) {
      try (Session session = new Session(broker, topics, clientId)) {
        session.connect();
        messages.accept("Connected to " + broker.address());
        lastProblem = "";
        pauseMillis = 0;
        do {
          publish(session);
        } while (!closesWithin(TICK_MILLIS));
        told.values().forEach(pack -> pack.dueNanos = System.nanoTime());
        publish(session);
        session.leave();
      } catch (MqttException | RuntimeException e) {
        String problem = String.valueOf(requireNonNullElse(e.getCause(), e).getMessage());
        if (!problem.equals(lastProblem) && closing.getCount() > 0) {
          messages.accept(
              "The broker " + broker.address() + " cannot be used (" + problem + "). Trying on.");
        }
        lastProblem = problem;
        pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 2 * pauseMillis + TICK_MILLIS);
      }
    }
  }

  private boolean closesWithin(long millis) {
    try {
      return closing.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  private void publish(Session session) throws MqttException {
    if (session.takeAnnouncementWanted()) {
      session.send(topics.status(), "online", 1, true);
      told.replaceAll((id, old) -> new Told());
    }
    for (String id : List.copyOf(told.keySet())) {
      if (fleet.find(id).isEmpty()) {
        session.send(topics.of(id, "availability"), "offline", 1, true);
        told.remove(id);
      }
    }
    for (Watched pack : fleet.all()) {
      publish(session, pack, told.computeIfAbsent(pack.id(), id -> new Told()));
    }
    for (int left = events.size(); left > 0; left--) {
      PackEvent event = events.element();
      session.send(topics.of(event.pack(), "event"), Json.write(Json.fields(event)), 1, false);
      events.removeFirstOccurrence(event);
    }
    long dropped = droppedEvents.getAndSet(0);
    if (dropped > 0) {
      messages.accept(
          dropped
              + " events never reached the broker: only the newest "
              + MOST_EVENTS
              + " are held.");
    }
  }

  private void publish(Session session, Watched pack, Told last) throws MqttException {
    Reading reading = pack.reading();
    long now = System.nanoTime();
    boolean changed =
        last.reading == null
            || last.reading.source() != reading.source()
            || last.reading.quality() != reading.quality();
    if (topics.discovery().isPresent()
        && (changed || now - last.discoveryDueNanos >= 0)
        && (reading.quality() == Quality.GOOD || last.discovery.isEmpty())) {
      String discovery = Discovery.of(pack, reading, topics);
      if (!discovery.equals(last.discovery)) {
        session.send(
            topics.discovery().get() + "/device/" + topics.deviceId(pack.id()) + "/config",
            discovery,
            1,
            true);
      }
      last.discovery = discovery;
      last.discoveryDueNanos = now + TimeUnit.SECONDS.toNanos(30);
    }
    if (changed || (now - last.dueNanos >= 0 && !reading.equals(last.reading))) {
      session.send(
          topics.of(pack.id(), "state"), Json.write(Discovery.state(pack, reading)), 0, true);
      last.reading = reading;
      last.dueNanos = now + everyNanos - TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS);
    }
    String findings = Json.write(Json.findings(pack.lastReadOut()));
    if (!findings.equals(last.findings)) {
      session.send(topics.of(pack.id(), "findings"), findings, 1, true);
      last.findings = findings;
    }
    String availability = reading.quality() == Quality.GOOD ? "online" : "offline";
    if (!availability.equals(last.availability)) {
      session.send(topics.of(pack.id(), "availability"), availability, 1, true);
      last.availability = availability;
    }
  }

  @Override
  public String address() {
    return broker.address() + "/" + topics.prefix() + "/" + topics.gateway();
  }

  @Override
  public void close() {
    closing.countDown();
    try {
      thread.join(3000);
      thread.interrupt();
      thread.join(3000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      fleet.close();
    }
  }
}
