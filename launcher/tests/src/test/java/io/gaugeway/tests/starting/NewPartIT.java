package io.gaugeway.tests.starting;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.tests.Cli;
import io.gaugeway.tests.Program;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A new part's project builds as it is. Maven is offline: the example has fetched its plugins. */
class NewPartIT {
  @Test
  void itPassesItsContractAndRunsInAPack(@TempDir Path folder) throws Exception {
    String maven = System.getProperty("maven.home");
    Prerequisites.require(maven != null, "this test is not run by Maven");
    Path project = folder.resolve("acme 16");
    Program.output(
        folder, "sh", "launcher/cli/target/gaugeway/bin/gaugeway", "init", "part", project);

    String log =
        Program.output(
            folder,
            "env",
            "MAVEN_OPTS=-XX:TieredStopAtLevel=1",
            Path.of(maven, "bin/mvn"),
            "--batch-mode",
            "--offline",
            "--file=" + project.resolve("pom.xml"),
            "-Dmaven.repo.local=" + System.getProperty("maven.repository"),
            "-DargLine=-XX:TieredStopAtLevel=1",
            "-Dgaugeway.faultRuns=1",
            "verify");

    assertThat(log)
        .containsPattern("Tests run: [1-9]\\d+, Failures: 0, Errors: 0, Skipped: 0")
        .doesNotContain("[WARNING]");
    Cli run = Cli.run("run", project.resolve("pack.yaml"), "--deploy", project.resolve("target"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("deployed com.example.acme16");
  }
}
