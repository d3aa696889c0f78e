package io.gaugeway.testkit;

import io.gaugeway.api.Output;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;

/** The loopback ports and the open files of the machine that runs the tests. */
public final class LocalMachine {
  private LocalMachine() {}

  public static int port(Output output) {
    return URI.create(output.address()).getPort();
  }

  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  public static long openFiles() {
    return ManagementFactory.getOperatingSystemMXBean()
            instanceof com.sun.management.UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }
}
