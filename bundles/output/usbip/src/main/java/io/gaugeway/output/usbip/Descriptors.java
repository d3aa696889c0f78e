package io.gaugeway.output.usbip;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** How an adapter describes itself, to USB/IP and to USB. */
final class Descriptors {
  private static final int FULL_SPEED = 2;
  private static final byte VENDOR_CLASS = (byte) 0xff;

  private Descriptors() {}

  static String busId(int device) {
    return "1-" + (device + 1);
  }

  /** Returns USB/IP's record of a device, followed if asked by that of its interface. */
  static byte[] record(UsbAdapter adapter, int device, String pack, boolean withInterface) {
    ByteBuffer record = ByteBuffer.allocate(withInterface ? 316 : 312);
    record
        .put(Arrays.copyOf(("gaugeway/" + pack).getBytes(US_ASCII), 256))
        .put(Arrays.copyOf(busId(device).getBytes(US_ASCII), 32));
    record
        .putInt(1)
        .putInt(device + 2)
        .putInt(FULL_SPEED)
        .putInt(adapter.id())
        .putShort((short) 0x0100)
        .put(new byte[] {VENDOR_CLASS, 0, 0, 1, 1, 1});
    return withInterface ? record.put(VENDOR_CLASS).array() : record.array();
  }

  /** Answers a standard request: USB 1.1 with no strings draws only these. Null is a stall. */
  static byte @Nullable [] answer(UsbAdapter adapter, Urb urb) {
    if (!urb.in()) {
      return new byte[0];
    }
    ByteBuffer bytes = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    HexFormat hex = HexFormat.of();
    if (urb.request() == 0x8006 && urb.value() == 0x0100) {
      bytes
          .put(hex.parseHex("12011001ff000040"))
          .putShort((short) (adapter.id() >> 16))
          .putShort((short) adapter.id())
          .put(hex.parseHex("000100000001"));
    } else if (urb.request() == 0x8006 && urb.value() == 0x0200) {
      int endpoints = adapter.endpoints().size();
      bytes
          .put(hex.parseHex("0902"))
          .putShort((short) (18 + 7 * endpoints))
          .put(hex.parseHex("010100800509040000"))
          .put((byte) endpoints)
          .put(hex.parseHex("ff000000"));
      adapter
          .endpoints()
          .forEach(
              address ->
                  bytes
                      .put(hex.parseHex("0705"))
                      .put(address.byteValue())
                      .put(hex.parseHex("02400000")));
    } else if (urb.request() == 0x8000) {
      bytes.putShort((short) 0);
    } else {
      return null;
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
