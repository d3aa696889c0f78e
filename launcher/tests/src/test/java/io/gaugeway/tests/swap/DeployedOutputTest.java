package io.gaugeway.tests.swap;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Output;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.tests.Cli;
import io.gaugeway.tests.Jars;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Outputs from the deploy folder, and {@code run --output}. */
class DeployedOutputTest {
  private static final String SOURCE =
      """
      package com.example;

      import io.gaugeway.api.*;
      import io.gaugeway.api.part.*;
      import java.util.List;

      public class LongLead implements OutputFactory {
        public List<Setting> settings() {
          return List.of(Setting.text("name", "A name"), Setting.text("bind", "").withDefault("-"));
        }

        public Output open(Settings settings, Packs packs, java.util.function.Consumer<String> said) {
          String address = "first:" + settings.text("name") + "@" + settings.text("bind");
          return new Output() {
            public String address() { return address; }
            public void close() {}
          };
        }
      }
      """;

  @TempDir Path folder;
  @TempDir Path work;

  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();

  /** Turns the example part into an output of the type long-lead. */
  private Path ownOutput(UnaryOperator<String> edit) throws IOException {
    return Jars.ownPart(
        work,
        text ->
            edit.apply(
                text.contains("package com.example")
                    ? SOURCE
                    : text.replace("PartFactory", "OutputFactory")));
  }

  private String deploy(Path jar) throws Exception {
    Jars.put(jar, folder.resolve("output.jar"));
    return messages.poll(60, TimeUnit.SECONDS);
  }

  private Cli run(String options) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "run",
                    ExamplePacks.LAPTOP,
                    "--for",
                    "1s",
                    "--speed",
                    "max",
                    "--deploy",
                    folder),
                Stream.of(options.split(" ")))
            .toArray());
  }

  @Test
  void theCommandLineStartsAnyOutputAndGivesBindToThoseThatTakeIt() throws Exception {
    String options = "--output long-lead --option long-lead.name=shed --bind 127.0.0.1";
    Jars.put(ownOutput(text -> text), folder.resolve("output.jar"));
    Cli both = run(options + " --output nut --option nut.port=0");
    assertThat(both.err()).contains("Serving first:shed@127.0.0.1", "Serving nut://127.0.0.1:");
    assertThat(both.status()).isZero();

    Jars.put(ownOutput(text -> text.replace("\"bind\"", "\"host\"")), folder.resolve("output.jar"));
    assertThat(run(options).err()).contains("Serving first:shed@-");
  }

  @Test
  void aMistypedOutputGetsASuggestion() {
    Cli run = run("--output mqt");

    assertThat(run.err()).contains("no started bundle offers the output 'mqt'", "'mqtt'?");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void anUpdateTakesOverAndOneThatFailsIsNotDeployed() throws Exception {
    try (Gaugeway gaugeway = Gaugeway.start()) {
      gaugeway.deploy(folder, messages::add);
      deploy(ownOutput(text -> text));
      Output output = gaugeway.serve("long-lead", Map.of("name", "shed"), unused -> {});

      assertThat(deploy(ownOutput(text -> text.replace("first:", "second:"))))
          .contains(": deployed");
      assertThat(output.address()).isEqualTo("second:shed@-");
      assertThat(deploy(ownOutput(text -> text.replace("\"first:\"", "Long.valueOf(\"x\")"))))
          .contains("not deployed", "the running output long-lead could not move to it");
      assertThat(deploy(ownOutput(text -> text.replace("Service-Component", "X-Component"))))
          .contains("not deployed", "it offers no part");
      assertThat(gaugeway.serve("long-lead", Map.of("name", "b"), unused -> {}).address())
          .isEqualTo("second:b@-");
      assertThat(output.address()).isEqualTo("second:shed@-");
    }
  }

  @Test
  void aBuiltInOutputIsReplacedOnItsPortAndComesBack() throws Exception {
    int port = LocalMachine.freePort();
    try (Gaugeway gaugeway = Gaugeway.start()) {
      gaugeway.add(ExamplePacks.laptop());
      gaugeway.deploy(folder, messages::add);
      gaugeway.serve("nut", Map.of("port", "" + port), unused -> {});

      assertThat(deploy(Jars.of("output.nut"))).contains("deployed io.gaugeway.output.nut");
      assertThat(listUps(port)).contains("UPS laptop-4s");
      Files.delete(folder.resolve("output.jar"));
      assertThat(messages.poll(60, TimeUnit.SECONDS)).contains("taken away");
      assertThat(listUps(port)).contains("UPS laptop-4s");
    }
  }

  @Test
  void aReplacementThatIsThereFromTheStartWinsOverTheBuiltInOutput() throws Exception {
    Jars.put(ownOutput(text -> text.replace("long-lead\"", "nut\"")), folder.resolve("output.jar"));

    assertThat(run("--output nut --option nut.name=shed").err()).contains("Serving first:shed@-");
  }

  private static String listUps(int port) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write("LIST UPS\nLOGOUT\n".getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
