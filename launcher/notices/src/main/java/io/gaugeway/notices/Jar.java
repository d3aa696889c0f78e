package io.gaugeway.notices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads from a jar what tells where its content came from, and on which terms. */
final class Jar {
  private static final Pattern LEGAL_FILE =
      Pattern.compile(
          "(?i)(.*/)?([^/]*(licen[sc]e|notice|copying|copyright)[^/.]*(\\.(txt|md|html))?"
              + "|about\\.html|AL2\\.0|LGPL2\\.1)");

  /** Equal for equal bytes, under whatever name. A jar's directory holds both numbers. */
  record Fingerprint(long size, long crc) {
    static Fingerprint of(Path file) throws IOException {
      CRC32 crc = new CRC32();
      crc.update(Files.readAllBytes(file));
      return new Fingerprint(Files.size(file), crc.getValue());
    }
  }

  private Jar() {}

  static Map<String, Fingerprint> entries(Path jar) throws IOException {
    Map<String, Fingerprint> entries = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      zip.stream()
          .filter(entry -> !entry.isDirectory())
          .forEach(e -> entries.put(e.getName(), new Fingerprint(e.getSize(), e.getCrc())));
    }
    return entries;
  }

  /** Copies an entry to a temporary file, which the caller deletes. */
  static Path extract(Path jar, String name) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile());
        InputStream in = zip.getInputStream(zip.getEntry(name))) {
      return Files.write(Files.createTempFile("gaugeway-notices", ".jar"), in.readAllBytes());
    }
  }

  static boolean isLegalFile(String name) {
    return LEGAL_FILE.matcher(name).matches();
  }

  /** Returns the text of each licence and notice file, by its name. */
  static Map<String, String> legalFiles(Path jar) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        if (!entry.isDirectory() && isLegalFile(entry.getName())) {
          try (InputStream in = zip.getInputStream(entry)) {
            texts.put(entry.getName(), decode(in.readAllBytes()).replace("\r\n", "\n"));
          }
        }
      }
    }
    return texts;
  }

  private static String decode(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.contains("\uFFFD") ? new String(bytes, ISO_8859_1) : text;
  }
}
