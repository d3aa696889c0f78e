package io.gaugeway.runtime.chain;

import io.gaugeway.api.part.Part;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;

/** A part's state as versioned bytes. It holds no class of the part's bundle. */
public final class SavedPart {
  private final String type;
  private final int version;
  private final byte[] bytes;

  SavedPart(String type, int version, byte[] bytes) {
    this.type = type;
    this.version = version;
    this.bytes = bytes;
  }

  public String type() {
    return type;
  }

  void restoreInto(Part part) throws IOException {
    if (version > part.stateVersion()) {
      throw new IOException(
          "it has format "
              + version
              + ", and this version of the part reads up to "
              + part.stateVersion());
    }
    part.restore(version, new DataInputStream(new ByteArrayInputStream(bytes)));
  }

  public void write(DataOutput out) throws IOException {
    out.writeUTF(type);
    out.writeInt(version);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  public static SavedPart read(DataInputStream in) throws IOException {
    String type = in.readUTF();
    int version = in.readInt();
    int length = in.readInt();
    if (length < 0) {
      throw new IOException("a part's length is negative");
    }
    return new SavedPart(type, version, in.readNBytes(length));
  }
}
