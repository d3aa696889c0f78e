package io.gaugeway.output.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.Prerequisites;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Deno's linter and TypeScript's checker on the page's scripts, with the settings in deno.json. */
class PageScriptsTest {
  @ParameterizedTest
  @ValueSource(strings = {"lint", "check"})
  void denoFindsNothing(String command) throws Exception {
    ProcessBuilder deno =
        new ProcessBuilder(
                Prerequisites.program("deno").toString(), command, "src/main/resources/page")
            .redirectErrorStream(true);
    deno.environment().putAll(Map.of("NO_COLOR", "1", "DENO_NO_UPDATE_CHECK", "1"));
    Process process = deno.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(output).isZero();
  }
}
