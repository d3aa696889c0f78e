package io.gaugeway.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Gives lines back from the last one added to the first. One block of them is in memory. The others
 * are in a temporary file, which the system deletes even if the program is killed.
 */
final class ReversedLines extends Lines {
  /** Holds the longest line, also where each character takes three bytes. */
  private static final int BLOCK_BYTES = 4 * LONGEST;

  /** Each line is its bytes, then their count, then its number. */
  private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);

  private final Deque<Integer> storedSizes = new ArrayDeque<>();
  private @Nullable FileChannel stored;
  private long numberInFile;

  ReversedLines() {
    super(Reader.nullReader());
    terminated = true;
  }

  void add(Lines line) throws IOException {
    byte[] bytes = line.toString().getBytes(UTF_8);
    if (block.remaining() < bytes.length + Integer.BYTES + Long.BYTES) {
      store();
    }
    block.put(bytes).putInt(bytes.length).putLong(line.numberInFile());
  }

  private void store() throws IOException {
    try {
      if (stored == null) {
        stored =
            FileChannel.open(
                Files.createTempFile("gaugeway-", ".rows"), READ, WRITE, DELETE_ON_CLOSE);
      }
      storedSizes.push(block.position());
      Channels.newOutputStream(stored).write(block.array(), 0, block.position());
      block.clear();
    } catch (IOException e) {
      throw new IOException(
          "its newest row is first, and the temporary file to turn it round cannot be written: "
              + TextFiles.reason(e)
              + ". Sort the rows from old to new",
          e);
    }
  }

  @Override
  boolean next() throws IOException {
    if (block.position() == 0) {
      if (stored == null || storedSizes.isEmpty()) {
        return false;
      }
      int size = storedSizes.pop();
      long from = stored.size() - size;
      block.position(
          Channels.newInputStream(stored.position(from)).readNBytes(block.array(), 0, size));
      stored.truncate(from);
    }
    int numberAt = block.position() - Long.BYTES;
    int length = block.getInt(numberAt - Integer.BYTES);
    numberInFile = block.getLong(numberAt);
    block.position(numberAt - Integer.BYTES - length);
    return show(new String(block.array(), block.position(), length, UTF_8));
  }

  @Override
  long numberInFile() {
    return numberInFile;
  }

  @Override
  public void close() throws IOException {
    if (stored != null) {
      stored.close();
    }
  }
}
