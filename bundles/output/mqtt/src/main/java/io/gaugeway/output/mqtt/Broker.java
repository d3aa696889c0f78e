package io.gaugeway.output.mqtt;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.part.Settings;
import io.gaugeway.output.serving.Secrets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLSocketFactory;

/** Where a broker is, and how to log in to it. */
final class Broker {
  private static final Pattern URL =
      Pattern.compile(
          "(?i)(?:(mqtts?|tcp|ssl)://)?([a-z0-9.-]+|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?/?");

  private final boolean secure;
  private final String hostAndPort;
  private final Optional<String> user;
  private final Optional<String> password;
  private final Settings settings;

  Broker(Settings settings) {
    this.settings = settings;
    // The URL is never repeated in a message, as it may hold a password.
    if (settings.text("url").contains("@")) {
      throw settings.problem(
          "url",
          "a password there is seen by each user of this machine. Set GAUGEWAY_MQTT_USER and GAUGEWAY_MQTT_PASSWORD.");
    }
    Matcher url = URL.matcher(settings.text("url"));
    if (!url.matches() || (url.group(3) != null && Integer.parseInt(url.group(3)) > 65_535)) {
      throw settings.problem(
          "url", "write it like mqtt://localhost, or mqtts://broker:8883 for TLS.");
    }
    secure = url.group(1) != null && url.group(1).matches("(?i)mqtts|ssl");
    hostAndPort = url.group(2) + ":" + requireNonNullElse(url.group(3), secure ? "8883" : "1883");
    user =
        Optional.ofNullable(
            settings.has("user") ? settings.text("user") : System.getenv("GAUGEWAY_MQTT_USER"));
    password = Secrets.read(settings, "password-file", "GAUGEWAY_MQTT_PASSWORD");
    for (String key : Tls.FILES) {
      if (settings.has(key) && !secure) {
        throw settings.problem(key, "it is for TLS. Begin the URL with mqtts://.");
      }
    }
    // A wrong file is refused at the start.
    var unused = sockets();
  }

  String address() {
    return (secure ? "mqtts://" : "mqtt://") + hostAndPort;
  }

  String pahoUri() {
    return (secure ? "ssl://" : "tcp://") + hostAndPort;
  }

  /** Returns the version of MQTT that was asked for: auto, 5 or 3.1.1. */
  String version() {
    return settings.text("version");
  }

  Optional<String> user() {
    return user;
  }

  Optional<String> password() {
    return password;
  }

  /** Reads the files anew, so that the next connection has a certificate that was renewed. */
  Optional<SSLSocketFactory> sockets() {
    return Tls.FILES.stream().anyMatch(settings::has)
        ? Optional.of(Tls.sockets(settings))
        : Optional.empty();
  }
}
