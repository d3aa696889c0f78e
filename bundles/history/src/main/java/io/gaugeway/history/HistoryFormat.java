package io.gaugeway.history;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.gaugeway.api.PackEvent;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** History format 1, as README.md describes it. A decoder's IOException says what is wrong. */
final class HistoryFormat {
  /** More than a file of ours can have, packed or not. */
  static final int MOST_BYTES = 4 << 20;

  private static final int VERSION = 1;
  private static final byte[] ARCHIVE_MARK = "GAUGEWAY HISTORY\n".getBytes(US_ASCII);
  private static final byte[] RECENT_MARK = "GAUGEWAY RECENT HISTORY\n".getBytes(US_ASCII);

  /** A journal, and the generation of the archive that it continues. */
  record Recent(long generation, Journal journal) {}

  private interface Body {
    void writeTo(DataOutputStream out) throws IOException;
  }

  private HistoryFormat() {}

  static byte[] encode(Archive archive) throws IOException {
    return pack(
        ARCHIVE_MARK,
        out -> {
          out.writeLong(archive.generation());
          out.writeInt(archive.stretches().size());
          for (Archive.Stretch stretch : archive.stretches()) {
            out.writeLong(stretch.firstSlot());
            out.writeLong(stretch.first());
            out.writeLong(stretch.end());
          }
          for (byte[] database : archive.databases()) {
            out.writeInt(database.length);
            out.write(database);
          }
          writeEvents(archive.events(), out);
        });
  }

  static Archive decodeArchive(byte[] file, String packId) throws IOException {
    DataInputStream in = unpack(ARCHIVE_MARK, file);
    long generation = in.readLong();
    List<Archive.Stretch> stretches = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      stretches.add(new Archive.Stretch(in.readLong(), in.readLong(), in.readLong()));
    }
    List<byte[]> databases = new ArrayList<>();
    while (databases.size() < Series.ALL.size()) {
      databases.add(RoundRobin.copyOf(in.readNBytes(in.readInt())).bytes());
    }
    return new Archive(generation, stretches, databases, readEvents(in, packId));
  }

  static byte[] encode(Recent recent) throws IOException {
    return pack(
        RECENT_MARK,
        out -> {
          out.writeLong(recent.generation());
          out.writeInt(recent.journal().minutes.size());
          for (Journal.Minute minute : recent.journal().minutes) {
            out.writeLong(minute.number());
            for (float value : minute.values()) {
              out.writeFloat(value);
            }
          }
          writeEvents(recent.journal().events, out);
        });
  }

  static Recent decodeRecent(byte[] file, String packId) throws IOException {
    DataInputStream in = unpack(RECENT_MARK, file);
    long generation = in.readLong();
    Journal journal = new Journal();
    for (int left = in.readInt(); left > 0; left--) {
      long number = in.readLong();
      List<Float> values = new ArrayList<>();
      while (values.size() < Series.ALL.size()) {
        values.add(in.readFloat());
      }
      journal.minutes.add(new Journal.Minute(number, values));
    }
    readEvents(in, packId).forEach(journal::add);
    return new Recent(generation, journal);
  }

  private static void writeEvents(List<PackEvent> events, DataOutputStream out) throws IOException {
    out.writeInt(events.size());
    for (PackEvent event : events) {
      out.writeLong(Journal.millisOf(event));
      out.writeLong(event.timeSeconds());
      out.writeUTF(event.type().name());
      out.writeUTF(event.message());
    }
  }

  private static List<PackEvent> readEvents(DataInputStream in, String packId) throws IOException {
    List<PackEvent> events = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      Optional<Instant> time = Optional.of(Instant.ofEpochMilli(in.readLong()));
      events.add(new PackEvent(packId, in.readLong(), type(in.readUTF()), in.readUTF(), time));
    }
    return events;
  }

  /** A later release may have more types. */
  private static PackEvent.Type type(String name) {
    return Arrays.stream(PackEvent.Type.values())
        .filter(type -> type.name().equals(name))
        .findFirst()
        .orElse(PackEvent.Type.NOTICE);
  }

  private static byte[] pack(byte[] mark, Body body) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    body.writeTo(new DataOutputStream(plain));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(mark);
    new DataOutputStream(file).writeInt(VERSION);
    try (GZIPOutputStream packed = new GZIPOutputStream(file)) {
      plain.writeTo(packed);
    }
    return file.toByteArray();
  }

  /** Unpacks all first, so that gzip has checked its checksum before a byte is used. */
  private static DataInputStream unpack(byte[] mark, byte[] file) throws IOException {
    int start = mark.length + Integer.BYTES;
    if (file.length < start || !Arrays.equals(file, 0, mark.length, mark, 0, mark.length)) {
      throw new IOException("it is no history file");
    }
    int version = ByteBuffer.wrap(file).getInt(mark.length);
    if (version != VERSION) {
      throw new IOException("it is in format " + version + ", and this version reads " + VERSION);
    }
    try (GZIPInputStream packed =
        new GZIPInputStream(new ByteArrayInputStream(file, start, file.length - start))) {
      byte[] plain = packed.readNBytes(MOST_BYTES);
      if (plain.length == MOST_BYTES) {
        throw new IOException("far too large");
      }
      return new DataInputStream(new ByteArrayInputStream(plain));
    } catch (IOException e) {
      throw new IOException("it is cut short or damaged", e);
    }
  }
}
