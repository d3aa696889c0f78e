package io.gaugeway.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.GZIPInputStream;

/** The one place where users' files are turned into text. */
public final class TextFiles {
  private static final int BUFFER_BYTES = 32 * 1024;

  private TextFiles() {}

  /** Reads UTF-8, or UTF-16 with a byte-order mark, and unpacks gzip whatever the file is named. */
  public static Reader reader(InputStream bytes) throws IOException {
    InputStream in = new BufferedInputStream(bytes, BUFFER_BYTES);
    if (firstTwoBytes(in) == 0x1f8b) {
      in = new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES), BUFFER_BYTES);
    }
    int mark = firstTwoBytes(in);
    if (mark == 0xefbb) {
      in.skipNBytes(3);
    }
    return new InputStreamReader(
        in, mark == 0xfeff || mark == 0xfffe ? StandardCharsets.UTF_16 : UTF_8);
  }

  private static int firstTwoBytes(InputStream in) throws IOException {
    in.mark(2);
    int both = (in.read() << 8) | in.read();
    in.reset();
    return both;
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
