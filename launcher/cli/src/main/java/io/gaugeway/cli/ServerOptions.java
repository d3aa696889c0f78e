package io.gaugeway.cli;

import io.gaugeway.api.InputException;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.text.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code run} that start servers and outputs. */
final class ServerOptions {
  @Option(
      names = "--http",
      paramLabel = "PORT",
      order = 60,
      description = "Serve a live page, JSON and Prometheus metrics.")
  @Nullable String http;

  @Option(
      names = "--nut",
      paramLabel = "PORT",
      order = 61,
      description = "Serve each pack as a UPS to Network UPS Tools.")
  @Nullable String nut;

  @Option(
      names = "--mqtt",
      paramLabel = "URL",
      order = 62,
      description = "Publish to a broker, as in mqtt://localhost.")
  @Nullable String mqtt;

  @Option(
      names = "--usbip",
      paramLabel = "PORT",
      order = 63,
      description = "Present each virtual I2C bus to Linux as a USB adapter.")
  @Nullable String usbip;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      order = 64,
      description = "The address that the servers listen on. Default: 127.0.0.1.")
  @Nullable String bind;

  @Option(
      names = "--option",
      paramLabel = "OUTPUT.KEY=VALUE",
      order = 65,
      description = "A setting of an output, as in usbip.adapter=diolan. Repeatable.")
  Map<String, String> options = new LinkedHashMap<>();

  private Map<String, String> asked() {
    Map<String, String> asked = new LinkedHashMap<>();
    BiConsumer<String, @Nullable String> add =
        (type, value) -> Optional.ofNullable(value).ifPresent(given -> asked.put(type, given));
    add.accept("http", http);
    add.accept("nut", nut);
    add.accept("mqtt", mqtt);
    add.accept("usbip", usbip);
    return asked;
  }

  boolean any() {
    return !asked().isEmpty();
  }

  /** Starts each that was asked for. They end with the framework. */
  void start(Gaugeway gaugeway, Terminal terminal) {
    Map<String, String> asked = asked();
    for (String key : options.keySet()) {
      if (!key.contains(".") || !asked.containsKey(key.substring(0, key.indexOf('.')))) {
        throw new InputException(
            "--option "
                + Names.quoted(key)
                + " is for no output that runs. Write it like --usbip 3240 --option usbip.adapter=diolan.");
      }
    }
    asked.forEach(
        (type, value) -> {
          Map<String, String> settings =
              new HashMap<>(Map.of(type.equals("mqtt") ? "url" : "port", value));
          if (bind != null && !type.equals("mqtt")) {
            settings.put("bind", bind);
          }
          options.forEach(
              (key, setting) -> {
                if (key.startsWith(type + ".")) {
                  settings.put(key.substring(type.length() + 1), setting);
                }
              });
          terminal.err("Serving " + gaugeway.serve(type, settings, terminal::err).address());
        });
  }
}
