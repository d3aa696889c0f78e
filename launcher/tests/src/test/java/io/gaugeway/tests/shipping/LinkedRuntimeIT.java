package io.gaugeway.tests.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.tests.Program;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs Gaugeway on a Java runtime that has only the modules which it lists for jlink. */
@EnabledOnOs(OS.LINUX)
class LinkedRuntimeIT {
  private static final Path HOME = Path.of("launcher/cli/target/gaugeway");

  @TempDir static Path folder;

  @BeforeAll
  static void link() throws Exception {
    Path jdk = Path.of(System.getProperty("java.home"));
    Prerequisites.require(Files.isDirectory(jdk.resolve("jmods")), "this JDK has no jmods");
    String modules = Files.readString(HOME.resolve("lib/java-modules.txt")).strip();
    Path runtime = folder.resolve("java");
    Program.output(folder, jdk.resolve("bin/jlink"), "--add-modules", modules, "--output", runtime);
  }

  @Test
  void itServesAPackInAnotherCharsetOnEachOutputAndOverTls() throws Exception {
    Path mosquitto = Prerequisites.program("mosquitto");
    Path certificate = folder.resolve("certificate.pem");
    Path key = folder.resolve("key.pem");
    // Java 17 keeps elliptic curves in a module of their own.
    String request =
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=broker"
            + " -addext subjectAltName=IP:127.0.0.1";
    Program.output(
        folder,
        Stream.concat(
                Stream.concat(
                    Stream.of(Prerequisites.program("openssl")), Stream.of(request.split(" "))),
                Stream.of("-keyout", key, "-out", certificate))
            .toArray());
    int brokerPort = LocalMachine.freePort();
    int httpPort = LocalMachine.freePort();
    Path brokerFile =
        Files.writeString(
            folder.resolve("mosquitto.conf"),
            """
            user %s
            listener %d 127.0.0.1
            allow_anonymous true
            certfile %s
            keyfile %s
            """
                .formatted(System.getProperty("user.name"), brokerPort, certificate, key));
    Files.writeString(
        folder.resolve("pack.yaml"),
        "# At 25 \u00b0C\n"
            + Files.readString(Path.of("launcher/cli/src/main/deb/etc/packs/simulated.yaml")),
        Charset.forName("windows-1252"));
    Path gatewayFile =
        Files.writeString(
            folder.resolve("gateway.yaml"),
            """
            packs: [pack.yaml]
            state: state
            outputs:
              http: {port: %d}
              mqtt: {url: "mqtts://127.0.0.1:%d", ca-file: %s}
              nut: {port: 0}
              modbus: {port: 0}
            """
                .formatted(httpPort, brokerPort, certificate));

    try (Program broker = Program.start(folder, Map.of(), mosquitto, "-c", brokerFile);
        Program gateway = gaugeway("serve", gatewayFile)) {
      Readiness.await(gateway, httpPort);
      gateway.process().destroy();
      assertThat(gateway.status()).as(gateway.err()).isEqualTo(143);
      assertThat(gateway.err()).doesNotContain("NoClassDefFound", "ClassNotFound");
      assertThat(broker.err()).contains("New client connected");
    }
  }

  /** Only the kernel can say that a plain file is no device, so the native library has loaded. */
  @ParameterizedTest
  @CsvSource({"linux-i2c, sbs, is no I2C adapter", "serial, jbd, (error 25)"})
  void itReachesTheKernel(String transport, String driver, String refusal) throws Exception {
    Path device = Files.createFile(folder.resolve(transport));
    Path pack =
        Files.writeString(
            folder.resolve(transport + ".yaml"),
            "transport: {type: %s, device: %s}\ndriver: {type: %s}\n"
                .formatted(transport, device, driver));
    try (Program read = gaugeway("read", pack)) {
      assertThat(read.status()).isNotZero();
      assertThat(read.out() + read.err()).contains(refusal);
    }
  }

  private static Program gaugeway(String command, Path file) throws Exception {
    Map<String, String> environment =
        Map.of("JAVA_HOME", folder.resolve("java").toString(), "GAUGEWAY_CACHE", "");
    return Program.start(folder, environment, "sh", HOME.resolve("bin/gaugeway"), command, file);
  }
}
