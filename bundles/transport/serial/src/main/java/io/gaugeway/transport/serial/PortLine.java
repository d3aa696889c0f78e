package io.gaugeway.transport.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.serial.SerialLine;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One serial port. It is opened when it is needed, so an adapter can be plugged in again. */
final class PortLine implements SerialLine {
  private static final int TIMEOUT_MILLIS = 300;
  private static final int MAX_PIECE_BYTES = 256;

  // Linux's errno values.
  private static final int EPERM = 1;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;

  private final Settings settings;
  private final String device;
  private @Nullable SerialPort port;

  PortLine(Settings settings) {
    this.settings = settings;
    device = settings.text("device");
  }

  @Override
  public Source source() {
    return Source.HARDWARE;
  }

  /** A port has one holder. If the change is refused, the older line opens it again. */
  @Override
  public void follow(Part older) {
    if (older instanceof PortLine line) {
      line.close();
    }
  }

  @Override
  public void open() {
    try {
      port();
    } catch (IOException e) {
      throw settings.problem("device", e.getMessage() + ".");
    }
  }

  private SerialPort port() throws IOException {
    if (port != null) {
      return port;
    }
    // For a path that does not exist, jSerialComm would open the device of the same name in /dev.
    if (device.contains("/") && !new File(device).exists()) {
      throw new IOException(missing());
    }
    try {
      SerialPort opened = SerialPort.getCommPort(device);
      opened.setComPortParameters(
          settings.integer("baud"), Byte.SIZE, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
      opened.setComPortTimeouts(
          SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
          TIMEOUT_MILLIS,
          TIMEOUT_MILLIS);
      if (!opened.openPort()) {
        throw new IOException(cause(opened.getLastErrorCode()));
      }
      port = opened;
      return opened;
    } catch (SerialPortInvalidPortException e) {
      throw new IOException(missing(), e);
    } catch (LinkageError e) {
      throw new IOException(
          "jSerialComm cannot load its native library. It needs a temporary folder that may hold programs, and serves one framework in a JVM",
          e);
    }
  }

  private String missing() {
    return "there is no "
        + device
        + ". Plug the adapter in, and look for it under /dev/serial/by-id";
  }

  private String cause(int errno) {
    return switch (errno) {
      case EPERM, EACCES ->
          "no permission to use "
              + device
              + ". Add your user to the port's group, usually dialout, and log in again";
      case EAGAIN, EBUSY -> "another program or pack holds " + device + ". Stop it first";
      default -> device + " cannot be opened as a serial port (error " + errno + ")";
    };
  }

  @Override
  public synchronized void send(byte[] request) throws IOException {
    SerialPort open = port();
    open.flushIOBuffers();
    if (open.writeBytes(request, request.length) != request.length) {
      throw lost();
    }
  }

  @Override
  public synchronized byte[] receive() throws IOException {
    byte[] piece = new byte[MAX_PIECE_BYTES];
    int count = port().readBytes(piece, piece.length);
    if (count < 0) {
      throw lost();
    }
    return Arrays.copyOf(piece, count);
  }

  private IOException lost() {
    close();
    return new IOException(device + " has stopped working. Is it still plugged in?");
  }

  @Override
  public Optional<Supplier<String>> parseTransfer(String text) {
    return Optional.empty();
  }

  @Override
  public synchronized void close() {
    if (port != null) {
      port.closePort();
      port = null;
    }
  }
}
