package io.gaugeway.output.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.Packs;
import io.gaugeway.api.RunException;
import io.gaugeway.api.Source;
import io.gaugeway.json.Json;
import io.gaugeway.output.serving.Fleet;
import io.gaugeway.output.serving.Watched;
import io.gaugeway.text.Names;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.BundleContext;

/** The one servlet. It checks a request, and hands it to what answers it. */
@SuppressWarnings("serial") // It is never stored.
final class Routes extends HttpServlet implements AutoCloseable {
  private static final String JSON = "application/json";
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
  private final CountDownLatch started = new CountDownLatch(1);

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
  public void init() {
    started.countDown();
  }

  boolean awaitStart(int seconds) {
    try {
      return started.await(seconds, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setHeader(
        "Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'; base-uri 'none'");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Cache-Control", "no-store");
    try {
      guard.checkSite(request);
      String path = requireNonNullElse(request.getPathInfo(), "/");
      String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
      Matcher ofAPack = OF_A_PACK.matcher(path);
      if (ofAPack.matches()) {
        answerOfPack(method, ofAPack, request, response);
      } else if (method.equals("GET")) {
        answer(path, request, response);
      } else {
        throw noSuchRoute();
      }
    } catch (Refusal | InputException | RunException e) {
      response.setStatus(
          e instanceof Refusal refusal ? refusal.status : e instanceof InputException ? 400 : 409);
      if (response.getStatus() == 401) {
        response.setHeader("WWW-Authenticate", "Bearer");
      }
      sendJson(response, Map.of("error", String.valueOf(e.getMessage())));
    }
  }

  static Refusal noSuchRoute() {
    return new Refusal(
        404, "There is no such route for this method. /api/openapi.json lists them.");
  }

  private void answer(String path, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    switch (path) {
      case "/healthz" -> sendJson(response, Views.health(fleet));
      case "/metrics" ->
          send(response, "text/plain; version=0.0.4", Metrics.of(fleet).getBytes(UTF_8));
      case "/api/packs" -> sendJson(response, fleet.all().stream().map(Views::summary).toList());
      case "/api/parts" -> sendJson(response, packs.parts().stream().map(Json::fields).toList());
      case "/api/events" -> streams.open(request, response, null);
      case "/api/openapi.json" -> sendResource(response, JSON, "/openapi.json");
      case "/" -> answer("/index.html", request, response);
      default -> {
        Matcher file = OF_THE_PAGE.matcher(path);
        if (!file.matches()) {
          throw noSuchRoute();
        }
        sendResource(
            response,
            switch (file.group(1)) {
              case "js" -> "text/javascript";
              case "svg" -> "image/svg+xml";
              default -> "text/" + file.group(1);
            },
            (path.startsWith("/uPlot") ? UPLOT : "/page") + path);
      }
    }
  }

  private void answerOfPack(
      String method, Matcher path, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String id = path.group(1);
    Watched watched =
        fleet
            .find(id)
            .orElseThrow(() -> new Refusal(404, "There is no pack " + Names.quoted(id) + "."));
    Optional<Pack> pack =
        packs.all().stream().filter(candidate -> candidate.id().equals(id)).findFirst();
    String route =
        method + " " + requireNonNullElse(path.group(2), "") + (path.group(3) == null ? "" : "/*");
    switch (route) {
      case "GET " -> sendJson(response, Views.whole(watched, pack, history(id)));
      case "GET events" -> streams.open(request, response, id);
      // It unseals the gauge for a moment and shows its keys, so it counts as a change.
      case "GET flash" ->
          sendJson(response, Views.flash(controlled(pack, request).flash(List.of()).read()));
      default -> {
        if (method.equals("GET")) {
          throw noSuchRoute();
        }
        Controls.apply(
            controlled(pack, request),
            route,
            requireNonNullElse(path.group(3), ""),
            request.getInputStream());
        sendJson(response, Views.summary(watched));
      }
    }
  }

  private Pack controlled(Optional<Pack> pack, HttpServletRequest request) {
    guard.checkChange(request);
    return pack.filter(found -> found.source() != Source.HARDWARE)
        .orElseThrow(
            () ->
                new Refusal(
                    403,
                    "This pack is hardware, or another program's. It is only read from here."));
  }

  private static void sendJson(HttpServletResponse response, Object tree) throws IOException {
    send(response, JSON, Json.write(tree).getBytes(UTF_8));
  }

  private static void sendResource(HttpServletResponse response, String type, String name)
      throws IOException {
    try (InputStream resource = Routes.class.getResourceAsStream(name)) {
      if (resource == null) {
        throw noSuchRoute();
      }
      send(response, type, resource.readAllBytes());
    }
  }

  private static void send(HttpServletResponse response, String type, byte[] body)
      throws IOException {
    response.setContentType(type + "; charset=utf-8");
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }

  @Override
  public void close() {
    streams.close();
    fleet.close();
  }
}
