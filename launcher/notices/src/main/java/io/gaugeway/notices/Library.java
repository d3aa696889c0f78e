package io.gaugeway.notices;

import java.io.File;
import java.nio.file.Path;

/** A jar in the local Maven repository. */
record Library(String group, String artifact, String version, Path jar) {
  /** A repository keeps a jar in the folder {@code group/id/artifactId/version}. */
  static Library at(Path repository, Path jar) {
    Path path = repository.relativize(jar);
    int artifact = path.getNameCount() - 3;
    return new Library(
        path.subpath(0, artifact).toString().replace(File.separatorChar, '.'),
        path.getName(artifact).toString(),
        path.getName(artifact + 1).toString(),
        jar);
  }

  String coordinates() {
    return group + ":" + artifact + ":" + version;
  }

  String packageUrl() {
    return "pkg:maven/" + group + "/" + artifact + "@" + version;
  }
}
