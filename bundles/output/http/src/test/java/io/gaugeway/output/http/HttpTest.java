package io.gaugeway.output.http;

import static io.gaugeway.testkit.Waiting.await;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackStatus;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.OutputClient;
import io.gaugeway.testkit.TestKit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The server's guards and errors. The launcher's HttpTest tries each gauge, and Prometheus. */
class HttpTest {
  private static final String LAPTOP = "/api/packs/laptop-4s";
  private static final String REST = "{\"steps\": [\"Rest for 1 hour\"]}";
  @RegisterExtension static final TestKit kit = TestKit.start();

  @AutoClose private final OutputClient gateway = new OutputClient(kit.packs());
  private final Pack pack = gateway.run(ExamplePacks.laptop());

  @TempDir Path folder;

  private int status(String method, String path, String body, String... headers) throws Exception {
    return gateway.send(method, path, body, headers).statusCode();
  }

  @Test
  void aStepThatFailsIsAnEventAndThePackGoesOn() throws Exception {
    gateway.serve("http");
    gateway.send(
        "POST",
        LAPTOP + "/steps",
        "{\"steps\": [\"Rest for 1 s\", \"Expect soc_percent below 5\"]}");

    await("the failure shows", () -> gateway.get(LAPTOP).contains("does not hold"));
    assertThat(pack.status().state()).isEqualTo(PackStatus.State.RUNNING);
  }

  @Test
  void anotherSiteIsRefused() throws Exception {
    gateway.serve("http");
    assertThat(status("POST", LAPTOP + "/steps", REST, "Origin", "http://other.invalid"))
        .isEqualTo(403);
    assertThat(status("POST", LAPTOP + "/steps", REST, "Origin", "null")).isEqualTo(403);
    assertThat(
            status(
                "POST",
                LAPTOP + "/steps",
                REST,
                "Origin",
                gateway.output().address().replaceAll("/$", "")))
        .isEqualTo(200);
    assertThat(
            gateway.exchange(
                "GET /api/packs HTTP/1.1\r\nHost: localhost.other.invalid\r\nConnection: close\r\n\r\n"))
        .startsWith("HTTP/1.1 403");
  }

  @Test
  void whereOthersCanReachItAChangeNeedsTheToken() throws Exception {
    gateway.serve("http", "host", "gateway.invalid");
    assertThat(status("POST", LAPTOP + "/steps", REST)).isEqualTo(403);
    assertThat(gateway.messages).singleElement().asString().contains("read-only");

    gateway.serve(
        "http",
        "host",
        "gateway.invalid",
        "token-file",
        Files.writeString(folder.resolve("token"), "sesame\n").toString());
    assertThat(status("GET", LAPTOP, "")).isEqualTo(200);
    assertThat(status("POST", LAPTOP + "/steps", REST, "Authorization", "Bearer sesam"))
        .isEqualTo(401);
    assertThat(status("GET", LAPTOP + "/flash", "")).isEqualTo(401);
    assertThat(status("POST", LAPTOP + "/steps", REST, "Authorization", "Bearer sesame"))
        .isEqualTo(200);
  }

  @Test
  void badRequestsGetAShortError() throws Exception {
    gateway.serve("http");
    assertThat(status("GET", "/api/packs/none", "")).isEqualTo(404);
    assertThat(status("GET", "/page/app.js", "")).isEqualTo(404);
    assertThat(status("POST", LAPTOP + "/steps", " ".repeat(9000))).isEqualTo(413);
    assertThat(status("GET", "/healthz", "", "Long", "x".repeat(9000))).isEqualTo(431);
    assertThat(status("PUT", LAPTOP + "/speed", "{\"speed\": 0}")).isEqualTo(400);
    Random random = new Random(8);
    String[] pieces = {
      "{",
      "}",
      "[",
      "]",
      "\"steps\"",
      "{\"steps\":",
      ":",
      ",",
      "null",
      "1e999",
      "\"x\"",
      "true",
      "\0"
    };
    for (int i = 0; i < 300; i++) {
      String body =
          random
              .ints(random.nextInt(7), 0, pieces.length)
              .mapToObj(piece -> pieces[piece])
              .collect(joining());
      assertThat(status("POST", LAPTOP + "/steps", body)).as(body).isEqualTo(400);
    }
  }

  @Test
  void aPortInUseIsNamedAndAClosedServerFreesIt() throws Exception {
    String port = "" + LocalMachine.port(gateway.serve("http"));
    assertThatThrownBy(() -> gateway.serve("http", "port", port))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot listen on 127.0.0.1:" + port);

    gateway.output().close();
    gateway.serve("http", "port", port);
    assertThat(gateway.get("/healthz")).isEqualTo("{\"good\":1,\"packs\":1,\"status\":\"ok\"}");
    pack.close();
    assertThat(gateway.get("/api/packs")).isEqualTo("[]");
  }
}
