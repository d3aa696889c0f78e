package io.gaugeway.output.mqtt;

import io.gaugeway.api.part.Settings;
import io.gaugeway.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Makes TLS sockets from the PEM files that the settings name. */
final class Tls {
  static final String CA_FILE = "ca-file";
  static final String CERT_FILE = "cert-file";
  static final String KEY_FILE = "key-file";
  static final List<String> FILES = List.of(CA_FILE, CERT_FILE, KEY_FILE);

  private static final int MOST_BYTES = 4 << 20;

  private Tls() {}

  static SSLSocketFactory sockets(Settings settings) {
    if (settings.has(CERT_FILE) != settings.has(KEY_FILE)) {
      throw settings.problem(
          settings.has(CERT_FILE) ? CERT_FILE : KEY_FILE,
          "a client certificate needs both cert-file and key-file.");
    }
    try {
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(
          settings.has(CERT_FILE) ? identity(settings) : null,
          settings.has(CA_FILE) ? trust(settings) : null,
          null);
      return tls.getSocketFactory();
    } catch (GeneralSecurityException | IOException e) {
      throw settings.problem("url", "TLS cannot be set up: " + e.getMessage() + ".");
    }
  }

  private static TrustManager[] trust(Settings settings)
      throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    for (Certificate certificate : certificates(settings, CA_FILE)) {
      store.setCertificateEntry("ca-" + store.size(), certificate);
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    return trust.getTrustManagers();
  }

  private static KeyManager[] identity(Settings settings)
      throws GeneralSecurityException, IOException {
    Certificate[] chain = certificates(settings, CERT_FILE);
    PrivateKey key;
    try {
      key = PemKey.parse(read(settings, KEY_FILE), chain[0].getPublicKey());
    } catch (GeneralSecurityException e) {
      throw settings.problem(KEY_FILE, settings.path(KEY_FILE) + " " + e.getMessage());
    }
    // The store never leaves memory, so its password guards nothing.
    char[] password = "gaugeway".toCharArray();
    KeyStore store = emptyStore();
    store.setKeyEntry("client", key, password, chain);
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, password);
    return keys.getKeyManagers();
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    return store;
  }

  private static Certificate[] certificates(Settings settings, String key) {
    try {
      Certificate[] found =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(read(settings, key)))
              .toArray(Certificate[]::new);
      if (found.length == 0) {
        throw new CertificateException();
      }
      return found;
    } catch (CertificateException e) {
      throw settings.problem(
          key, settings.path(key) + " holds no certificate in PEM, or something else as well.");
    }
  }

  private static byte[] read(Settings settings, String key) {
    try (InputStream bytes = Files.newInputStream(settings.path(key))) {
      return bytes.readNBytes(MOST_BYTES);
    } catch (IOException e) {
      throw settings.problem(
          key, settings.path(key) + " cannot be read: " + TextFiles.reason(e) + ".");
    }
  }
}
