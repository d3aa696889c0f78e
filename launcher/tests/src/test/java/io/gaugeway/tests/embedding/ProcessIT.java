package io.gaugeway.tests.embedding;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static io.gaugeway.testkit.Waiting.await;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.tests.Cli;
import io.gaugeway.tests.Jars;
import io.gaugeway.tests.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The program as users start it. */
class ProcessIT {
  @TempDir Path folder;

  private static Map<String, String> read(Path state) {
    return Cli.json(Cli.run("read", LAPTOP, "--state", state, "--format", "jsonl").lines().get(0));
  }

  @Test
  void aRunWithUpdatesAndABrokenJarPrintsWhatAnUndisturbedOneDoes() throws Exception {
    Path deploy = Files.createDirectory(folder.resolve("deploy"));
    try (Program run =
        Program.gaugeway(
            folder, "run", LAPTOP, "--format", "jsonl", "--speed", 2500, "--deploy", deploy)) {
      await("it prints", () -> !run.out().isEmpty());
      for (String part : List.of("gauge.bq2084", "afe.bq29312sim", "thermistor.at103")) {
        Files.copy(Jars.of(part), deploy.resolve(part + ".jar"));
      }
      Files.writeString(deploy.resolve("broken.jar"), "PK");

      assertThat(run.status()).isZero();
      assertThat(run.err())
          .contains(
              "Swapped in gauge bq2084",
              "Swapped in afe bq29312-sim",
              "Swapped in thermistor 103at",
              "broken.jar: not deployed")
          .doesNotContain("Building");
      assertThat(run.out()).isEqualTo(Cli.run("run", LAPTOP, "--format", "jsonl").out());
    }
  }

  /** The long series: {@code -Dgaugeway.kills=100}. */
  @Test
  void stateOpensAfterEachKillAndItsCyclesNeverGoBack() throws Exception {
    Path state = folder.resolve("state");
    Random random = new Random(1);
    int cycles = 0;
    for (int kill = Integer.getInteger("gaugeway.kills", 4); kill > 0; kill--) {
      try (Program run =
          Program.gaugeway(
              folder,
              "run",
              LAPTOP,
              "--state",
              state,
              "--loop",
              "--speed",
              100_000,
              "--set",
              "cells.fade=0")) {
        await("it prints", () -> !run.out().isEmpty());
        Thread.sleep(random.nextInt(2200));
        if (kill == 1) {
          File saved = state.resolve("laptop-4s.state").toFile();
          await("a cycle is over", () -> run.out().contains("Charge ended"));
          long before = saved.lastModified();
          await("it has saved that", () -> saved.lastModified() > before);
        }
      }
      int now = Integer.parseInt(read(state).get("cycles"));
      assertThat(now).isGreaterThanOrEqualTo(cycles);
      cycles = now;
    }
    assertThat(cycles).isPositive();
  }

  @Test
  void aSecondProcessIsTurnedAwayAndSigtermSaves() throws Exception {
    Path state = folder.resolve("state");
    try (Program first =
        Program.gaugeway(
            folder,
            "run",
            LAPTOP,
            "--state",
            state,
            "--speed",
            20,
            "--format",
            "jsonl",
            "--every",
            "1s")) {
      await("it has stepped", () -> first.out().contains("\"time_s\":3,"));
      Cli second = Cli.run("run", LAPTOP, "--state", state);
      assertThat(second.status()).isEqualTo(2);
      assertThat(second.err()).contains("in use by another process");

      first.process().destroy();
      first.status();
      assertThat(read(state))
          .containsAllEntriesOf(
              Cli.json(first.out().lines().reduce("", (earlier, later) -> later)));
    }
  }

  @Test
  void aLastSaveThatFailsAfterSigtermGivesStatus1() throws Exception {
    Path state = folder.resolve("state");
    // A folder in the place of the draft lets no save succeed, not even root's.
    Files.createDirectories(state.resolve("laptop-4s.state.new/full"));
    try (Program run = Program.gaugeway(folder, "run", LAPTOP, "--state", state, "--speed", 1)) {
      await("it prints", () -> run.out().contains("0:00:01"));
      run.process().destroy();
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("cannot save the state");
    }
  }

  @Test
  void aLongLogPlaysInASmallHeap() throws Exception {
    Path log = folder.resolve("long.csv");
    Files.write(
        log,
        Stream.concat(
                Stream.of("time_s,voltage_V,current_A"),
                IntStream.range(0, 1_500_000).mapToObj(row -> row + "e-1,3.7,-0.01"))
            .toList());

    try (Program replay =
        Program.start(
            folder, Map.of("GAUGEWAY_JAVA_OPTS", "-Xmx24m"), "./gaugeway", "replay", LAPTOP, log)) {
      assertThat(replay.status()).as(replay.err()).isZero();
      assertThat(replay.out()).contains(" 833 ");
    }
  }

  private static List<Path> javaHomes() {
    File[] installed = requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0]);
    return Stream.concat(
            Stream.of(Path.of(System.getProperty("java.home"))),
            Stream.of(installed).filter(home -> home.getName().contains("-25-")).map(File::toPath))
        .toList();
  }

  /** It runs on this Java, and on Java 25 where that is installed. */
  @Test
  void theArchiveRunsFromAReadOnlyFolderAndWritesNothingThere() throws Exception {
    Path target = Files.createDirectory(folder.resolve("a folder"));
    assertThat(
            Program.start(
                    folder,
                    Map.of(),
                    "tar",
                    "-xzf",
                    "launcher/cli/target/gaugeway-0.1.0.tar.gz",
                    "-C",
                    target)
                .status())
        .isZero();
    Path home = target.resolve("gaugeway-0.1.0");
    Map<Path, Long> before = ages(home);
    before.keySet().forEach(file -> file.toFile().setWritable(false));
    try {
      for (Path java : javaHomes()) {
        try (Program run =
            Program.start(
                folder,
                Map.of("JAVA_HOME", java.toString()),
                home.resolve("bin/gaugeway"),
                "run",
                home.resolve("packs/laptop-4s.yaml"))) {
          assertThat(run.status()).isZero();
          assertThat(run.err()).isEmpty();
          assertThat(run.out()).isEqualTo(Cli.run("run", LAPTOP).out());
        }
      }
      assertThat(ages(home)).isEqualTo(before);
    } finally {
      before.keySet().forEach(file -> file.toFile().setWritable(true));
    }
  }

  private static Map<Path, Long> ages(Path home) throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files.collect(Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
    }
  }
}
