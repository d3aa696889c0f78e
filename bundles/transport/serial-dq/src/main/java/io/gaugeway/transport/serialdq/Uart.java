package io.gaugeway.transport.serialdq;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One serial port. It is opened when it is needed, so a part can be made before its predecessor
 * lets go, and a plug can come back.
 */
final class Uart {
  private static final int TIMEOUT_MILLIS = 250;

  private final String device;
  private @Nullable SerialPort port;
  private String holder = "";
  private int users;

  Uart(String device) {
    this.device = device;
  }

  synchronized void take(String pack) throws IOException {
    if (users > 0 && !holder.equals(pack)) {
      throw new IOException(
          "the pack " + holder + " holds " + device + ". Give each pack its own port");
    }
    port();
    holder = pack;
    users++;
  }

  synchronized void release() {
    if (--users == 0) {
      close();
    }
  }

  private SerialPort port() throws IOException {
    if (port != null) {
      return port;
    }
    // For a path that does not exist, jSerialComm would open the device of the same name in /dev.
    if (device.contains("/") && !new File(device).exists()) {
      throw missing(null);
    }
    try {
      SerialPort opened = SerialPort.getCommPort(device);
      opened.setComPortTimeouts(
          SerialPort.TIMEOUT_READ_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
          TIMEOUT_MILLIS,
          TIMEOUT_MILLIS);
      if (!opened.openPort()) {
        throw new IOException(
            switch (opened.getLastErrorCode()) {
              case 1, 13 ->
                  "no permission to use "
                      + device
                      + ". Add your user to its group, as with 'sudo usermod -aG dialout $USER', and log in again";
              case 11, 16 -> "another program holds " + device + ". Stop it, or the serial console";
              default ->
                  device
                      + " cannot be opened as a serial port (error "
                      + opened.getLastErrorCode()
                      + ")";
            });
      }
      port = opened;
      return opened;
    } catch (SerialPortInvalidPortException e) {
      throw missing(e);
    } catch (LinkageError e) {
      throw new IOException(
          "jSerialComm cannot load its native library. It needs a temporary folder that may hold programs, and serves one framework in a JVM",
          e);
    }
  }

  private IOException missing(@Nullable Exception cause) {
    return new IOException(
        "there is no " + device + ". Plug the adapter in, and look for it under /dev/serial/by-id",
        cause);
  }

  /** Sets the rate, and throws away whatever has come in. */
  synchronized void begin(int baud, int stopBits) throws IOException {
    SerialPort open = port();
    if (!open.setComPortParameters(
        baud,
        8,
        stopBits == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
        SerialPort.NO_PARITY)) {
      close();
      throw new IOException(
          device
              + " does not take "
              + baud
              + " baud. Is it still plugged in? If so, try 'baud: 4800'");
    }
    open.flushIOBuffers();
  }

  /** Sends frames, and reads them back from the shared wire. */
  synchronized void send(byte... frames) throws IOException {
    if (port().writeBytes(frames, frames.length) != frames.length) {
      close();
      throw new IOException(device + " cannot be written. Is it still plugged in?");
    }
    if (receive(frames.length).length < frames.length) {
      throw new IOException(
          device
              + " does not hear its own frames. Join TX and RX to DQ, with a diode and a pull-up");
    }
  }

  /** Returns the frames that come within the time-out, up to so many. */
  synchronized byte[] receive(int count) throws IOException {
    byte[] frames = new byte[count];
    return Arrays.copyOf(frames, Math.max(0, port().readBytes(frames, count)));
  }

  private void close() {
    if (port != null) {
      port.closePort();
      port = null;
    }
  }
}
