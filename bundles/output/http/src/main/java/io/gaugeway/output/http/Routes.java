package io.gaugeway.output.http;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Source;
import io.gaugeway.json.Json;
import io.gaugeway.output.serving.Fleet;
import io.gaugeway.output.serving.Watched;
import io.gaugeway.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.BundleContext;

/** Checks a request, and hands it to what answers it. A new route is one more case here. */
final class Routes implements WebServer.Responder, AutoCloseable {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist";
  private static final Pattern OF_A_PACK =
      Pattern.compile("/api/packs/([^/]+)(?:/([a-z]+)(?:/([^/]+))?)?");
  private static final Pattern OF_THE_PAGE =
      Pattern.compile("/(?:[a-z]+|uPlot(?:\\.iife)?\\.min)\\.(html|css|js|svg)");

  private final Packs packs;
  private final Guard guard;
  private final EventStreams streams = new EventStreams();
  private final Map<String, History> histories = new ConcurrentHashMap<>();
  private final Fleet fleet;

  Routes(BundleContext context, Packs packs, Guard guard) {
    this.packs = packs;
    this.guard = guard;
    fleet =
        new Fleet(
            context,
            new Fleet.Observer() {
              @Override
              public void onReading(Watched pack) {
                history(pack.id()).add(pack.reading());
              }

              @Override
              public void onEvent(PackEvent event) {
                history(event.pack()).add(event);
                streams.add(event);
              }

              @Override
              public void onGone(Watched pack) {
                histories.remove(pack.id());
              }
            });
    streams.start(fleet);
  }

  private History history(String id) {
    return histories.computeIfAbsent(id, unused -> new History());
  }

  @Override
  public Answer answer(Call call) throws IOException {
    guard.checkSite(call);
    Matcher ofAPack = OF_A_PACK.matcher(call.path());
    if (ofAPack.matches()) {
      return answerOfPack(call, ofAPack);
    }
    if (!call.method().equals("GET")) {
      throw noSuchRoute();
    }
    return switch (call.path()) {
      case "/healthz" -> Answer.json(Readiness.withProblems(Views.health(fleet), packs));
      case "/readyz" -> Readiness.of(packs, fleet).answer();
      case "/metrics" -> Answer.text("text/plain; version=0.0.4", Metrics.of(fleet));
      case "/api/packs" -> Answer.json(fleet.all().stream().map(Views::summary).toList());
      case "/api/parts" -> Answer.json(packs.parts().stream().map(Json::fields).toList());
      case "/api/events" -> streams.open(Optional.empty());
      case "/api/openapi.json" -> resource(Answer.JSON, "/openapi.json");
      case "/" -> fileOfThePage("/index.html");
      default -> fileOfThePage(call.path());
    };
  }

  static Refusal noSuchRoute() {
    return new Refusal(
        404, "There is no such route for this method. /api/openapi.json lists them.");
  }

  private static Answer fileOfThePage(String path) throws IOException {
    Matcher file = OF_THE_PAGE.matcher(path);
    if (!file.matches()) {
      throw noSuchRoute();
    }
    return resource(
        switch (file.group(1)) {
          case "js" -> "text/javascript";
          case "svg" -> "image/svg+xml";
          default -> "text/" + file.group(1);
        },
        (path.startsWith("/uPlot") ? UPLOT : "/page") + path);
  }

  private Answer answerOfPack(Call call, Matcher path) throws IOException {
    String method = call.method();
    String id = path.group(1);
    Watched watched =
        fleet
            .find(id)
            .orElseThrow(() -> new Refusal(404, "There is no pack " + Names.quoted(id) + "."));
    Optional<Pack> pack =
        packs.all().stream().filter(candidate -> candidate.id().equals(id)).findFirst();
    String route =
        method + " " + requireNonNullElse(path.group(2), "") + (path.group(3) == null ? "" : "/*");
    return switch (route) {
      case "GET " -> Answer.json(Views.whole(watched, pack, history(id)));
      case "GET history" -> HistoryRoute.answer(watched.battery(), call);
      case "GET events" -> streams.open(Optional.of(id));
      // It unseals the gauge for a moment and shows its keys, so it counts as a change.
      case "GET flash" -> Answer.json(Views.flash(controlled(pack, call).flash(List.of()).read()));
      default -> {
        if (method.equals("GET")) {
          throw noSuchRoute();
        }
        Controls.apply(
            controlled(pack, call), route, requireNonNullElse(path.group(3), ""), call.body());
        yield Answer.json(Views.summary(watched));
      }
    };
  }

  private Pack controlled(Optional<Pack> pack, Call call) {
    guard.checkChange(call);
    return pack.filter(found -> found.source() != Source.HARDWARE)
        .orElseThrow(
            () ->
                new Refusal(
                    403,
                    "This pack is hardware, or another program's. It is only read from here."));
  }

  private static Answer resource(String type, String name) throws IOException {
    try (InputStream resource = Routes.class.getResourceAsStream(name)) {
      if (resource == null) {
        throw noSuchRoute();
      }
      return Answer.of(type, resource.readAllBytes());
    }
  }

  @Override
  public void close() {
    streams.close();
    fleet.close();
  }
}
