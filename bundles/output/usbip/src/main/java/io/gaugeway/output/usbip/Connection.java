package io.gaugeway.output.usbip;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackStatus;
import io.gaugeway.api.Packs;
import io.gaugeway.api.RunException;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.api.part.Transport;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One USB/IP client: the handshake, and then its requests, one at a time. */
final class Connection {
  private static final int VERSION = 0x0111;
  private static final int LIST = 0x8005;
  private static final int IMPORT = 0x8003;
  private static final int SUBMIT = 1;
  private static final int UNLINK = 2;
  private static final int STALL = -32;
  private static final int HEADER_BYTES = 48;
  private static final int LONGEST_DATA = 8192;
  private static final int MOST_DEVICES = 100;

  /** A virtual machine connects when it starts, and asks once it has booted. */
  private static final int HANDSHAKE_MILLIS = 300_000;

  /** The pack stands still during a transfer, so one that takes longer than this is ended. */
  private static final long TRANSFER_MILLIS = 500;

  private final Socket socket;
  private final Packs packs;
  private final UsbAdapter adapter;
  private final InputStream in;

  // A request may arrive in pieces, and a time-out must lose none of them.
  private final ByteBuffer request = ByteBuffer.allocate(HEADER_BYTES + LONGEST_DATA);
  private byte[] unsent = new byte[0];

  Connection(Socket socket, Packs packs, UsbAdapter adapter) throws IOException {
    this.socket = socket;
    this.packs = packs;
    this.adapter = adapter;
    in = new BufferedInputStream(socket.getInputStream());
  }

  static List<Pack> devices(Packs packs) {
    return packs.all().stream()
        .limit(MOST_DEVICES)
        .filter(pack -> pack.useTransport(transport -> wires(transport).isPresent()))
        .toList();
  }

  private static Optional<I2cTarget> wires(Transport transport) {
    return transport instanceof I2cBus bus ? bus.wires() : Optional.empty();
  }

  void serve() throws IOException {
    socket.setSoTimeout(HANDSHAKE_MILLIS);
    fill(8);
    int code = request.getInt(0) & 0xffff;
    List<Pack> devices = devices(packs);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream reply = new DataOutputStream(bytes);
    reply.writeInt((VERSION << 16) | (code & 0xff));
    int chosen = -1;
    if (code == LIST) {
      reply.writeLong(devices.size());
      for (int device = 0; device < devices.size(); device++) {
        reply.write(Descriptors.record(adapter, device, devices.get(device).id(), true));
      }
    } else if (code == IMPORT) {
      fill(40);
      chosen =
          IntStream.range(0, devices.size())
              .mapToObj(Descriptors::busId)
              .toList()
              .indexOf(new String(request.array(), 8, 32, US_ASCII).replaceFirst("(?s)\0.*", ""));
      reply.writeInt(chosen < 0 ? 1 : 0);
      reply.write(
          chosen < 0
              ? new byte[0]
              : Descriptors.record(adapter, chosen, devices.get(chosen).id(), false));
    } else {
      return;
    }
    socket.getOutputStream().write(bytes.toByteArray());
    request.clear();
    while (chosen >= 0 && devices.get(chosen).status().state() != PackStatus.State.CLOSED) {
      socket.setSoTimeout(0);
      readRequest();
      serveTransfer(devices.get(chosen));
      socket.getOutputStream().write(unsent);
    }
  }

  private void fill(int length) throws IOException {
    while (request.position() < length) {
      int read = in.read(request.array(), request.position(), length - request.position());
      if (read < 0) {
        throw new EOFException();
      }
      request.position(request.position() + read);
    }
  }

  private void readRequest() throws IOException {
    fill(HEADER_BYTES);
    boolean submits = request.getInt(0) == SUBMIT;
    if (submits
        ? request.getInt(24) < 0 || request.getInt(24) > LONGEST_DATA
        : request.getInt(0) != UNLINK) {
      throw new IOException("this is not a USB/IP request for an I2C adapter");
    }
    fill(HEADER_BYTES + (submits && request.getInt(12) == 0 ? request.getInt(24) : 0));
  }

  /**
   * Answers the request that has been read, and those that follow it until the transfer ends. The
   * last reply is left unsent.
   */
  private void serveTransfer(Pack pack) {
    try {
      pack.useTransport(
          transport ->
              wires(transport)
                  .map(this::holdBus)
                  .orElseThrow(() -> new RunException("The pack's bus is no longer virtual")));
    } catch (RunException waitsForAPart) {
      unsent = reply(null);
    }
  }

  private boolean holdBus(I2cTarget wires) {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TRANSFER_MILLIS);
    try {
      unsent = reply(wires);
      // Replies are written here only while the socket's buffer is sure to take them, or a deaf
      // client would hold the pack.
      for (int sent = unsent.length;
          adapter.isInTransfer() && sent < LONGEST_DATA;
          sent += unsent.length) {
        socket.getOutputStream().write(unsent);
        unsent = new byte[0];
        socket.setSoTimeout(
            (int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime())));
        readRequest();
        unsent = reply(wires);
      }
      return true;
    } catch (SocketTimeoutException e) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (adapter.isInTransfer()) {
        adapter.abort(wires);
      }
    }
  }

  private byte[] reply(@Nullable I2cTarget wires) {
    ByteBuffer reply =
        ByteBuffer.allocate(HEADER_BYTES + LONGEST_DATA)
            .putInt(request.getInt(0) + 2)
            .putInt(request.getInt(4));
    int length = 0;
    if (request.getInt(0) == SUBMIT) {
      ByteBuffer setup = request.duplicate().order(ByteOrder.LITTLE_ENDIAN);
      Urb urb =
          new Urb(
              request.getInt(12) != 0,
              request.getInt(16),
              request.getShort(40) & 0xffff,
              setup.getShort(42) & 0xffff,
              setup.getShort(44) & 0xffff,
              request.getInt(24),
              Arrays.copyOfRange(request.array(), HEADER_BYTES, request.position()));
      boolean standard = urb.endpoint() == 0 && (urb.request() & 0x6000) == 0;
      byte[] answer =
          standard
              ? Descriptors.answer(adapter, urb)
              : wires == null ? null : adapter.answer(urb, wires);
      length = answer != null && urb.in() ? Math.min(answer.length, urb.length()) : 0;
      reply
          .putInt(20, answer == null ? STALL : 0)
          .putInt(24, answer == null || urb.in() ? length : urb.length());
      if (answer != null) {
        reply.put(HEADER_BYTES, answer, 0, length);
      }
    }
    request.clear();
    return Arrays.copyOf(reply.array(), HEADER_BYTES + length);
  }
}
