package io.gaugeway.tests.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Waiting;
import io.gaugeway.tests.Jars;
import io.gaugeway.tests.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real Karaf installs the features file. It has no remote repository and no network service. */
class KarafIT {
  @TempDir Path folder;

  @Test
  void theFeatureRunsAPackFromAConfigurationFile() throws Exception {
    Path home = Files.createDirectory(folder.resolve("karaf"));
    assertThat(
            Program.start(
                    folder,
                    Map.of(),
                    "tar",
                    "-xzf",
                    "launcher/tests/target/dependency/apache-karaf.tar.gz",
                    "--strip-components=1",
                    "-C",
                    home)
                .status())
        .isZero();
    Path features = Jars.of("api").resolveSibling("features.xml");
    Matcher bundle =
        Pattern.compile("mvn:([^/]+)/([^/]+)/([^<]+)").matcher(Files.readString(features));
    while (bundle.find()) {
      String jar = bundle.group(2) + "-" + bundle.group(3) + ".jar";
      Path repository =
          Files.createDirectories(
              home.resolve(
                  "system/"
                      + bundle.group(1).replace('.', '/')
                      + "/"
                      + bundle.group(2)
                      + "/"
                      + bundle.group(3)));
      Files.copy(
          features.resolveSibling(jar),
          repository.resolve(jar),
          StandardCopyOption.REPLACE_EXISTING);
    }
    // Karaf would download its scr feature. It gets our copy of SCR, and does without the extras.
    Files.writeString(
        home.resolve("etc/org.apache.karaf.features.xml"),
        """
        <featuresProcessing xmlns="http://karaf.apache.org/xmlns/features-processing/v1.0.0">
          <blacklistedBundles>
            <bundle>mvn:org.apache.karaf.scr/*</bundle>
            <bundle>mvn:org.apache.felix/org.apache.felix.inventory</bundle>
            <bundle>mvn:org.apache.felix/org.apache.felix.webconsole.plugins.ds</bundle>
          </blacklistedBundles>
          <bundleReplacements>
            <bundle originalUri="mvn:org.apache.felix/org.apache.felix.scr/[2,3)"
                replacement="mvn:org.apache.felix/org.apache.felix.scr/2.2.12" mode="maven"/>
          </bundleReplacements>
        </featuresProcessing>
        """);
    append(
        home,
        "org.ops4j.pax.url.mvn.cfg",
        "org.ops4j.pax.url.mvn.repositories=\norg.ops4j.pax.url.mvn.offline=true\norg.ops4j.pax.url.mvn.useFallbackRepositories=false");
    append(
        home,
        "org.apache.karaf.features.cfg",
        "featuresRepositories=mvn:org.apache.karaf.features/framework/4.4.10/xml/features,mvn:org.apache.karaf.features/standard/4.4.10/xml/features,"
            + features.toUri()
            + "\nfeaturesBoot=framework,deployer,gaugeway,gaugeway-nut");
    append(home, "custom.properties", "karaf.shutdown.port=-1");
    append(
        home,
        "io.gaugeway.pack-ups.cfg",
        "file = " + Path.of(ExamplePacks.LAPTOP).toAbsolutePath() + "\nid = ups\ncells.soc = 75");
    int port = LocalMachine.freePort();
    append(home, "io.gaugeway.output-nut.cfg", "type = nut\nport = " + port);
    Files.copy(BareFelixIT.GATEWAY, home.resolve("deploy/gateway.jar"));

    try (Program karaf = Program.start(folder, Map.of(), home.resolve("bin/karaf"), "server")) {
      Waiting.await(
          "the gateway prints a reading", () -> karaf.out().contains("ups: OptionalDouble[75.0]"));
      Waiting.await("the output lists the pack", () -> firstUps(port).startsWith("UPS ups "));
    } catch (AssertionError e) {
      throw new AssertionError(Files.readString(home.resolve("data/log/karaf.log")), e);
    }
  }

  private static void append(Path home, String name, String lines) throws IOException {
    Files.writeString(
        home.resolve("etc").resolve(name),
        "\n" + lines + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  private static String firstUps(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write("LIST UPS\nLOGOUT\n".getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8)
          .replace("BEGIN LIST UPS\n", "");
    } catch (IOException notYetUp) {
      return "";
    }
  }
}
