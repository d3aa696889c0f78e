package io.gaugeway.tests.embedding;

import io.gaugeway.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The TCP ports on which a process listens, from Linux's /proc. */
final class ListeningPorts {
  // The columns of /proc/net/tcp, and the state of a listening socket
  private static final int LOCAL_ADDRESS = 1;
  private static final int STATE = 3;
  private static final int INODE = 9;
  private static final String LISTEN = "0A";

  private ListeningPorts() {}

  static Set<Integer> of(long pid) throws IOException {
    Prerequisites.require(Files.exists(Path.of("/proc/net/tcp")), "ports are read from /proc");
    Path process = Path.of("/proc", Long.toString(pid));
    Set<String> open = openFiles(process);
    Set<Integer> ports = new TreeSet<>();
    for (Path table :
        Stream.of("net/tcp", "net/tcp6").map(process::resolve).filter(Files::exists).toList()) {
      for (String line : Files.readAllLines(table)) {
        String[] columns = line.strip().split("\\s+", -1);
        if (columns[STATE].equals(LISTEN) && open.contains("socket:[" + columns[INODE] + "]")) {
          ports.add(Integer.parseInt(columns[LOCAL_ADDRESS].replaceFirst(".*:", ""), 16));
        }
      }
    }
    return ports;
  }

  private static Set<String> openFiles(Path process) throws IOException {
    Set<String> open = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          open.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException e) {
          // It was closed meanwhile.
        }
      }
    }
    return open;
  }
}
