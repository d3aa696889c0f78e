package io.gaugeway.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class PipeTest {
  @Test
  void readsAStreamThatCannotTellHowMuchIsLeft() throws IOException {
    InputStream pipe =
        new FilterInputStream(new ByteArrayInputStream("id: piped\n".getBytes(UTF_8))) {
          @Override
          public int available() throws IOException {
            throw new IOException("Illegal seek");
          }
        };
    assertThat(TextFiles.text(pipe, 100)).isEqualTo("id: piped\n");
  }
}
