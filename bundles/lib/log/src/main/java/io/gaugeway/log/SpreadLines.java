package io.gaugeway.log;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.SplittableRandom;

/** The bytes of a file's first lines, and then of single lines with jumps between them. */
final class SpreadLines extends InputStream {
  private final InputStream file;
  private final long meanJump;

  /** Jumps vary, so that they cannot keep step with a periodic load. */
  private final SplittableRandom random = new SplittableRandom(0);

  private long linesToJump;

  SpreadLines(InputStream file, long firstLines, long meanJump) {
    this.file = new BufferedInputStream(file);
    this.meanJump = meanJump;
    linesToJump = firstLines;
  }

  @Override
  public int read() throws IOException {
    if (linesToJump == 0) {
      linesToJump = 1;
      jump();
    }
    int next = file.read();
    linesToJump -= next == '\n' ? 1 : 0;
    return next;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    for (int count = 0; count < length; count++) {
      int next = read();
      if (next < 0) {
        return count == 0 ? -1 : count;
      }
      bytes[offset + count] = (byte) next;
    }
    return length;
  }

  private void jump() throws IOException {
    long left = random.nextLong(1, 2 * meanJump);
    for (long skipped = 1; left > 0 && skipped > 0; left -= skipped) {
      skipped = file.skip(left);
    }
    int next = 0;
    while (next >= 0 && next != '\n') {
      next = file.read();
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
