package io.gaugeway.output.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.part.Settings;
import io.gaugeway.output.serving.Secrets;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;

/** Where a broker is, and how to log in to it. */
final class Broker {
  private static final Pattern URL =
      Pattern.compile(
          "(?i)(?:(mqtts?|tcp|ssl)://)?([a-z0-9.-]+|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?/?");
  static final int TIMEOUT_SECONDS = 10;

  private final boolean secure;
  private final String hostAndPort;
  private final Optional<String> user;
  private final Optional<String> password;
  private final Optional<SSLSocketFactory> sockets;

  Broker(Settings settings) {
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
    if (settings.has("ca-file") && !secure) {
      throw settings.problem("ca-file", "it is for TLS. Begin the URL with mqtts://.");
    }
    sockets = settings.has("ca-file") ? Optional.of(trusting(settings)) : Optional.empty();
  }

  private static SSLSocketFactory trusting(Settings settings) {
    Path file = settings.path("ca-file");
    try (InputStream pem = Files.newInputStream(file)) {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
        trusted.setCertificateEntry("ca-" + trusted.size(), certificate);
      }
      if (trusted.size() == 0) {
        throw new GeneralSecurityException();
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      return tls.getSocketFactory();
    } catch (IOException e) {
      throw settings.problem("ca-file", file + " cannot be read: " + TextFiles.reason(e) + ".");
    } catch (GeneralSecurityException e) {
      throw settings.problem("ca-file", file + " holds no certificate in PEM.");
    }
  }

  String address() {
    return (secure ? "mqtts://" : "mqtt://") + hostAndPort;
  }

  String pahoUri() {
    return (secure ? "ssl://" : "tcp://") + hostAndPort;
  }

  MqttConnectionOptions options() {
    MqttConnectionOptions options = new MqttConnectionOptions();
    options.setConnectionTimeout(TIMEOUT_SECONDS);
    options.setKeepAliveInterval(30);
    options.setHttpsHostnameVerificationEnabled(true);
    user.ifPresent(options::setUserName);
    password.ifPresent(text -> options.setPassword(text.getBytes(UTF_8)));
    sockets.ifPresent(options::setSocketFactory);
    return options;
  }
}
