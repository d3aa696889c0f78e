package io.gaugeway.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The one place where users' files are turned into text. */
public final class TextFiles {
  private static final int BUFFER_BYTES = 64 * 1024;

  private TextFiles() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and unpacks gzip whatever the
   * file is named. A file whose start is none of these is taken as Windows-1252, whose digits and
   * Latin letters all code pages share.
   */
  public static Reader reader(InputStream bytes) throws IOException {
    return reader(bytes, start -> Charset.forName("windows-1252"));
  }

  /** Reads likewise, but asks for the code page of a file whose first bytes are not Unicode. */
  public static Reader reader(InputStream bytes, Function<byte[], Charset> codePage)
      throws IOException {
    Counted packed = new Counted(bytes, null);
    InputStream in = new BufferedInputStream(packed, BUFFER_BYTES);
    byte[] start = peek(in);
    if (startsWith(start, "1f8b")) {
      in =
          new BufferedInputStream(
              new Counted(new GZIPInputStream(in, BUFFER_BYTES), packed), BUFFER_BYTES);
      start = peek(in);
    }
    if (startsWith(start, "efbbbf")) {
      in.skipNBytes(3);
      return new InputStreamReader(in, UTF_8);
    }
    return new InputStreamReader(in, charset(start, codePage));
  }

  /** Reads a whole text of up to so many characters. */
  public static String text(InputStream bytes, int mostCharacters) throws IOException {
    Reader reader = reader(bytes);
    StringBuilder text = new StringBuilder();
    char[] chunk = new char[4096];
    for (int length = reader.read(chunk); length > 0; length = reader.read(chunk)) {
      if (text.append(chunk, 0, length).length() > mostCharacters) {
        throw new IOException(
            "it is larger than "
                + (mostCharacters >> 20)
                + " MiB, so it can hardly be the right one");
      }
    }
    return text.toString();
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(BUFFER_BYTES);
    byte[] start = in.readNBytes(BUFFER_BYTES);
    in.reset();
    return start;
  }

  private static boolean startsWith(byte[] bytes, String hex) {
    return bytes.length >= hex.length() / 2
        && HexFormat.of().formatHex(bytes, 0, hex.length() / 2).equals(hex);
  }

  private static Charset charset(byte[] start, Function<byte[], Charset> codePage) {
    if (startsWith(start, "fffe0000") || startsWith(start, "0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(start, "fffe") || startsWith(start, "feff")) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    int length = Math.min(start.length, 512);
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (3 * Math.abs(zeros[0] - zeros[1]) > length) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    boolean isUtf8 =
        !UTF_8
            .newDecoder()
            .decode(
                ByteBuffer.wrap(start),
                CharBuffer.allocate(start.length),
                start.length < BUFFER_BYTES)
            .isError();
    return isUtf8 ? UTF_8 : codePage.apply(start);
  }

  /**
   * Returns the most that so many packed bytes may unpack to. Measurements pack ten to twenty
   * times.
   */
  public static long mostUnpacked(long packedBytes) {
    return Math.min(16L << 30, (32L << 20) + 100 * packedBytes);
  }

  /** Counts bytes, and stops a stream that unpacks to far more than it is. */
  private static final class Counted extends FilterInputStream {
    private final @Nullable Counted packed;
    private long count;

    Counted(InputStream in, @Nullable Counted packed) {
      super(in);
      this.packed = packed;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int read = in.read(bytes, offset, length);
      count += Math.max(0, read);
      if (packed != null && count > mostUnpacked(packed.count)) {
        throw new IOException(
            "it unpacks to more than 100 times its size, or to more than 16 GiB. If it is sound, unpack it first");
      }
      return read;
    }

    /**
     * A pipe cannot tell. It is then said to have more, so that gzip looks for a further member.
     */
    @Override
    public int available() {
      try {
        return in.available();
      } catch (IOException e) {
        return 1;
      }
    }
  }

  /** Says in plain words why a file could not be read or written, without its name. */
  public static String reason(IOException problem) {
    if (problem instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (problem instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (problem instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    if (problem instanceof EOFException) {
      return "it is cut short";
    }
    String reason =
        problem instanceof FileSystemException system ? system.getReason() : problem.getMessage();
    return reason == null || reason.isEmpty()
        ? problem.toString()
        : Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
  }
}
