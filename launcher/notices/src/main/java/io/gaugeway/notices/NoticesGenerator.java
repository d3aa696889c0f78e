package io.gaugeway.notices;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Writes the third-party notices and the bill of materials into the folder that is shipped. */
public final class NoticesGenerator {
  private NoticesGenerator() {}

  /**
   * Takes the folder that is shipped, the local Maven repository, the project's version, and then
   * the folders of the modules that it was built from.
   */
  public static void main(String... args) throws IOException {
    Path home = Path.of(args[0]);
    Path repository = Path.of(args[1]);
    List<Path> modules = Stream.of(args).skip(3).map(Path::of).toList();
    List<Shipped> shipped = new ArrayList<>();
    for (Map.Entry<Library, Set<String>> found :
        Inventory.of(home, repository, modules).entrySet()) {
      Library library = found.getKey();
      shipped.add(new Shipped(library, Terms.of(library, repository), found.getValue()));
    }
    Files.writeString(home.resolve("THIRD-PARTY-NOTICES.txt"), NoticesText.of(shipped));
    Files.writeString(home.resolve("bom.cdx.json"), BillOfMaterials.json(args[2], shipped));
  }
}
