package io.gaugeway.transport.dump;

import io.gaugeway.api.Source;
import io.gaugeway.api.dq.DqLine;
import java.io.IOException;
import java.util.List;

/** A DQ line on which a dump answers. A write changes nothing. */
final class ReplayedDqLine implements DqLine {
  private final Answers answers;

  ReplayedDqLine(Answers answers) {
    this.answers = answers;
  }

  @Override
  public Source source() {
    return Source.REPLAYED;
  }

  @Override
  public int read(int register) throws IOException {
    List<Integer> answer = answers.get(Answers.NO_WRITE, register);
    if (answer.isEmpty()) {
      throw new IOException(String.format("the dump has no register 0x%02x", register));
    }
    return answer.get(0);
  }

  @Override
  public void write(int register, int value) {}
}
