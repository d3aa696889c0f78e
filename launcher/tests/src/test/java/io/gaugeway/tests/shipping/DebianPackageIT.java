package io.gaugeway.tests.shipping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.tests.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Installs the package on this machine, and takes it away again. It starts no system service: it
 * runs the unit's commands itself, with the unit's user and environment but without its sandbox.
 */
class DebianPackageIT {
  private static final String PACKAGE = "launcher/cli/target/gaugeway_0.1.0_all.deb";
  private static final Path UNIT = Path.of("/lib/systemd/system/gaugeway.service");
  private static final Path PROGRAM = Path.of("/usr/bin/gaugeway");
  private static final Path HOME = Path.of("/usr/share/gaugeway");
  private static final Path GATEWAY_FILE = Path.of("/etc/gaugeway/gateway.yaml");
  private static final Path STATE = Path.of("/var/lib/gaugeway");
  private static final Path CACHE = Path.of("/var/cache/gaugeway");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

  @TempDir Path folder;

  @Test
  void itInstallsServesAsItsUserAndLeavesTheStateWhenRemoved() throws Exception {
    assumeTrue("true".equals(System.getenv("CI")), "it installs a package, so only with CI=true");
    Prerequisites.require("root".equals(System.getProperty("user.name")), "dpkg needs root");
    Stream.of("dpkg", "systemd-analyze", "setpriv", "adduser").forEach(Prerequisites::program);
    refuseAMachineThatHasGaugeway();
    boolean hadI2cGroup = succeeds("getent", "group", "i2c");
    try {
      install();
      checkTheFiles();
      checkTheUnit();

      int port = LocalMachine.freePort();
      String edited = Files.readString(GATEWAY_FILE).replace("8080", String.valueOf(port));
      Files.writeString(GATEWAY_FILE, edited);
      serveAsSystemdWould(port);
      Path saved = STATE.resolve("simulated.state");
      byte[] state = Files.readAllBytes(saved);

      install();
      assertThat(GATEWAY_FILE).as("after an upgrade").hasContent(edited);

      run("dpkg", "--remove", "gaugeway");
      assertThat(List.of(PROGRAM, HOME, UNIT, CACHE)).noneMatch(Files::exists);
      assertThat(GATEWAY_FILE).hasContent(edited);
      run("dpkg", "--purge", "gaugeway");
      assertThat(GATEWAY_FILE.getParent()).doesNotExist();
      assertThat(saved).hasBinaryContent(state);
      assertThat(Files.getOwner(saved).getName()).isEqualTo("gaugeway");
    } finally {
      cleanUp(hadI2cGroup);
    }
  }

  private void refuseAMachineThatHasGaugeway() throws Exception {
    String refusal = "this test would remove the Gaugeway that this machine has";
    assertThat(succeeds("dpkg", "--status", "gaugeway")).as(refusal).isFalse();
    assertThat(succeeds("getent", "passwd", "gaugeway")).as(refusal).isFalse();
    assertThat(succeeds("getent", "group", "gaugeway")).as(refusal).isFalse();
    Path ownUnit = Path.of("/etc/systemd/system/gaugeway.service");
    assertThat(List.of(PROGRAM, HOME, UNIT, ownUnit, GATEWAY_FILE.getParent(), STATE, CACHE))
        .as(refusal)
        .noneMatch(Files::exists);
  }

  private void install() throws Exception {
    run("dpkg", "--force-unsafe-io", "--install", PACKAGE);
  }

  private void checkTheFiles() throws Exception {
    // So the notices, which are checked against the archive, hold for the package too.
    List<String> archived =
        run("tar", "-tzf", NoticesIT.ARCHIVE)
            .lines()
            .filter(name -> !name.endsWith("/"))
            .map(name -> HOME.resolve(name.substring(name.indexOf('/') + 1)).normalize().toString())
            .toList();
    assertThat(run("find", HOME, "-type", "f").lines()).hasSameElementsAs(archived);
    assertThat(run("find", HOME, GATEWAY_FILE.getParent(), "!", "-user", "root")).isEmpty();
    assertThat(Path.of("/usr/share/bash-completion/completions/gaugeway")).isNotEmptyFile();
    assertThat(Path.of("/etc/systemd/system/multi-user.target.wants/gaugeway.service"))
        .doesNotExist();
  }

  private void checkTheUnit() throws Exception {
    try (Program verify = start("systemd-analyze", "verify", UNIT)) {
      assertThat(verify.status()).as(verify.err()).isZero();
      // An unknown key is only a warning.
      assertThat(verify.err()).doesNotContain("gaugeway");
    }
    // It fails if the exposure is above 2.5 of 10.
    run("systemd-analyze", "security", "--offline=true", "--threshold=25", UNIT);
  }

  private void serveAsSystemdWould(int port) throws Exception {
    String user = setting("User").get(0);
    String group = setting("Group").get(0);
    for (String cache : setting("CacheDirectory")) {
      run("install", "-d", "-o", user, "-g", group, CACHE.resolveSibling(cache));
    }
    List<String> asUser = new ArrayList<>(List.of("env", "-i", "--chdir=/", "PATH=/usr/bin:/bin"));
    asUser.addAll(setting("Environment"));
    asUser.addAll(List.of("setpriv", "--reuid", user, "--regid", group, "--no-new-privs"));
    asUser.addAll(List.of("--groups", String.join(",", setting("SupplementaryGroups"))));

    run(Stream.concat(asUser.stream(), setting("ExecStartPre").stream()).toArray());
    try (Program service =
        start(Stream.concat(asUser.stream(), setting("ExecStart").stream()).toArray())) {
      Readiness.await(service, port);
      assertThat(service.process().info().user()).contains("gaugeway");
      service.process().destroy();
      assertThat(setting("SuccessExitStatus")).contains(String.valueOf(service.status()));
    }
    assertThat(run("find", CACHE, "-name", "*.jsa", "-size", "+0")).as("the classes").isNotEmpty();
  }

  /** Returns the words of all the unit's lines for a key. */
  private static List<String> setting(String key) throws IOException {
    return Files.readAllLines(UNIT).stream()
        .filter(line -> line.startsWith(key + "="))
        .flatMap(line -> WORD.matcher(line.substring(key.length() + 1)).results())
        .map(word -> word.group(1) != null ? word.group(1) : word.group())
        .toList();
  }

  /** Each step is tried, since a failure may have come before there was anything to undo. */
  private void cleanUp(boolean hadI2cGroup) throws Exception {
    succeeds("dpkg", "--purge", "gaugeway");
    succeeds("rm", "-rf", STATE, CACHE);
    succeeds(Prerequisites.program("userdel"), "gaugeway");
    succeeds(Prerequisites.program("groupdel"), "gaugeway");
    if (!hadI2cGroup) {
      succeeds(Prerequisites.program("groupdel"), "i2c");
    }
  }

  private String run(Object... command) throws Exception {
    try (Program program = start(command)) {
      assertThat(program.status()).as(program.err() + program.out()).isZero();
      return program.out();
    }
  }

  private boolean succeeds(Object... command) throws Exception {
    try (Program program = start(command)) {
      return program.status() == 0;
    }
  }

  private Program start(Object... command) throws IOException {
    return Program.start(folder, Map.of("PATH", "/usr/sbin:/usr/bin:/sbin:/bin"), command);
  }
}
