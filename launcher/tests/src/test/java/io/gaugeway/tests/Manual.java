package io.gaugeway.tests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the manual's pages, and the source files that they cite. */
final class Manual {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  private Manual() {}

  /** Splits a command line as a shell does, at the spaces outside single quotes. */
  static Stream<String> words(String command) {
    return WORD.matcher(command)
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group());
  }

  /** Returns the README, each page under {@code docs}, and the pages in the bundles' folders. */
  static List<Path> pages() {
    return Stream.of(List.of(Path.of("README.md")), files("docs", ".md"), files("bundles", ".md"))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the files under a folder whose names end in a suffix, without the build's output. */
  static List<Path> files(String folder, String suffix) {
    List<Path> found = new ArrayList<>();
    try {
      Files.walkFileTree(
          Path.of(folder),
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path entered, BasicFileAttributes attributes) {
              return entered.endsWith("target") || entered.endsWith("node_modules")
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (file.toString().endsWith(suffix)) {
                found.add(file);
              }
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found.stream().sorted().toList();
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
