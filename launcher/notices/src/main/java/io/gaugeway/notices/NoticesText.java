package io.gaugeway.notices;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cyclonedx.util.LicenseResolver;

/** Writes the notices for people to read. A text that several jars carry stands once. */
final class NoticesText {
  private static final String INTRODUCTION =
      """
      Third-party notices

      Gaugeway is shipped with the libraries below. Each is under its own licence, which does not
      apply to Gaugeway itself. Their code is unchanged; of some, only a part is shipped. Their source
      code is on Maven Central under the coordinates given, or at the addresses given.

      The licence and notice files of each library follow its entry. The standard texts of the
      licences are at the end.
      """;

  private final StringBuilder out = new StringBuilder(INTRODUCTION);
  private final Map<String, String> firstPlaceByText = new HashMap<>();
  private final Set<String> spdxIds = new TreeSet<>();

  private NoticesText() {}

  static String of(List<Shipped> shipped) throws IOException {
    NoticesText notices = new NoticesText();
    shipped.forEach(notices::addLibrary);
    for (String id : notices.spdxIds) {
      notices.addStandardText(id);
    }
    return notices.out.toString();
  }

  private void addLibrary(Shipped shipped) {
    String coordinates = shipped.library().coordinates();
    Terms terms = shipped.terms();
    heading(coordinates);
    shipped.places().forEach(place -> field("Shipped in", place));
    for (Terms.Licence licence : terms.licences()) {
      field("Licence", licence.spdxId().orElse(licence.name()));
      licence.spdxId().ifPresent(spdxIds::add);
    }
    terms.authors().forEach(author -> field("By", author));
    terms.website().ifPresent(url -> field("Website", url));
    terms.source().ifPresent(url -> field("Source", url));
    terms.files().forEach((name, text) -> addFile(coordinates, name, text));
  }

  private void addFile(String coordinates, String name, String text) {
    String first = firstPlaceByText.putIfAbsent(text.strip(), name + " of " + coordinates);
    out.append("\n--- ").append(name).append(" ---\n\n");
    out.append(first == null ? text.stripTrailing() : "The same as " + first + ", above.");
    out.append('\n');
  }

  private void addStandardText(String id) throws IOException {
    try (InputStream text = LicenseResolver.class.getResourceAsStream("/licenses/" + id + ".txt")) {
      if (text == null) {
        throw new IOException("CycloneDX's library has no text of " + id + ". Take a newer one.");
      }
      heading("The standard text of " + id);
      out.append(new String(text.readAllBytes(), UTF_8));
    }
  }

  private void heading(String title) {
    out.append('\n').append("=".repeat(100)).append('\n').append(title).append("\n\n");
  }

  private void field(String name, String value) {
    out.append(name).append(": ").append(value).append('\n');
  }
}
