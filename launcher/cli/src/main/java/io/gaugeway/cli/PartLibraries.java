package io.gaugeway.cli;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Kind;
import io.gaugeway.api.RunException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import org.osgi.framework.launch.FrameworkFactory;

/** The jars that a part's project builds and tests with, taken from this installation. */
final class PartLibraries {
  /** The runtime needs it only to read spreadsheets, and it is as large as all the others. */
  private static final String WORKBOOK_READER = "io.gaugeway.workbook-";

  private final Properties index = new Properties();
  private final Map<String, byte[]> jars = new LinkedHashMap<>();

  /** Reads them for a version of Gaugeway, which is in the names of its own jars. */
  PartLibraries(String version) {
    try {
      index.load(new ByteArrayInputStream(builtIn("index.properties")));
      String api = "io.gaugeway.api-" + version + ".jar";
      jars.put(api, builtIn(api));
      String testKit = "gaugeway-testkit-" + version + ".jar";
      jars.put(testKit, Templates.bytes(testKit));
      Class<?> factory =
          ServiceLoader.load(FrameworkFactory.class).findFirst().orElseThrow().getClass();
      Path framework = Path.of(factory.getProtectionDomain().getCodeSource().getLocation().toURI());
      jars.put(String.valueOf(framework.getFileName()), Files.readAllBytes(framework));
      for (String jar : requireNonNull(index.getProperty("runtime")).strip().split(" +", -1)) {
        if (!jar.startsWith(WORKBOOK_READER)) {
          jars.put(jar, builtIn(jar));
        }
      }
    } catch (IOException | URISyntaxException e) {
      throw new RunException("Gaugeway's own jars cannot be read: " + e, e);
    }
  }

  /** The bundles lie in a folder of the installation, or else on the class path. */
  private static byte[] builtIn(String name) throws IOException {
    String folder = System.getProperty("gaugeway.bundles");
    return folder == null
        ? Templates.resource("/io/gaugeway/features/" + name)
        : Files.readAllBytes(Path.of(folder, name));
  }

  /** Returns each jar's bytes by its file name: the API first. */
  Map<String, byte[]> jars() {
    return jars;
  }

  boolean isBuiltIn(Kind kind, String type) {
    return index.containsKey(kind.key() + "/" + type);
  }
}
