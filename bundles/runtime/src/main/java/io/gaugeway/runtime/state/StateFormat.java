package io.gaugeway.runtime.state;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.gaugeway.api.Kind;
import io.gaugeway.runtime.chain.SavedPart;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * A state file's bytes: a mark, the format version, the snapshot, and a CRC-32 of all before it.
 * The mark, the version and the checksum keep their places in each later format.
 */
final class StateFormat {
  static final int VERSION = 1;
  private static final byte[] MARK = "GAUGEWAY STATE\n".getBytes(US_ASCII);

  /** The file is sound, and in a format that a later release introduced. */
  static final class TooNew extends IOException {
    private static final long serialVersionUID = 1;

    TooNew(int version) {
      super("it has format " + version + ", and this Gaugeway reads up to " + VERSION);
    }
  }

  private StateFormat() {}

  static byte[] encode(Snapshot snapshot) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(MARK);
    out.writeInt(VERSION);
    out.writeLong(snapshot.timeSeconds());
    out.writeInt(snapshot.parts().size());
    for (Map.Entry<Kind, SavedPart> part : snapshot.parts().entrySet()) {
      out.writeUTF(part.getKey().key());
      part.getValue().write(out);
    }
    out.writeBoolean(snapshot.progress().isPresent());
    if (snapshot.progress().isPresent()) {
      write(snapshot.progress().get(), out);
    }
    out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    return bytes.toByteArray();
  }

  private static void write(Snapshot.Progress progress, DataOutput out) throws IOException {
    out.writeInt(progress.fingerprint());
    out.writeInt(progress.place().size());
    for (long number : progress.place()) {
      out.writeLong(number);
    }
    out.writeInt(progress.changes().size());
    for (Map.Entry<String, String> change : progress.changes().entrySet()) {
      out.writeUTF(change.getKey());
      out.writeUTF(change.getValue());
    }
    out.writeInt(progress.faults().size());
    for (Map.Entry<String, Long> fault : progress.faults().entrySet()) {
      out.writeUTF(fault.getKey());
      out.writeLong(fault.getValue());
    }
  }

  static Snapshot decode(byte[] bytes) throws IOException {
    int end = bytes.length - Integer.BYTES;
    if (end < MARK.length || !Arrays.equals(bytes, 0, MARK.length, MARK, 0, MARK.length)) {
      throw new IOException("it does not start as a state file does");
    }
    if (ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
      throw new IOException("its checksum is wrong");
    }
    DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(bytes, MARK.length, end - MARK.length));
    int version = in.readInt();
    if (version > VERSION) {
      throw new TooNew(version);
    }
    long timeSeconds = in.readLong();
    Map<Kind, SavedPart> parts = new EnumMap<>(Kind.class);
    for (int left = in.readInt(); left > 0; left--) {
      parts.put(
          Kind.of(in.readUTF())
              .orElseThrow(() -> new IOException("it holds an unknown kind of part")),
          SavedPart.read(in));
    }
    return new Snapshot(
        timeSeconds, parts, in.readBoolean() ? Optional.of(readProgress(in)) : Optional.empty());
  }

  private static Snapshot.Progress readProgress(DataInput in) throws IOException {
    Snapshot.Progress progress =
        new Snapshot.Progress(
            in.readInt(), new ArrayList<>(), new LinkedHashMap<>(), new TreeMap<>());
    for (int left = in.readInt(); left > 0; left--) {
      progress.place().add(in.readLong());
    }
    for (int left = in.readInt(); left > 0; left--) {
      progress.changes().put(in.readUTF(), in.readUTF());
    }
    for (int left = in.readInt(); left > 0; left--) {
      progress.faults().put(in.readUTF(), in.readLong());
    }
    return progress;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
