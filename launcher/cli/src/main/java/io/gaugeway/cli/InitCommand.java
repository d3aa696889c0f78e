package io.gaugeway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Write a pack file, a gateway file or a driver's project to start from.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "Example:", "  gaugeway init pack shed.yaml"})
final class InitCommand extends PlainCommand {
  private static final String PACK_FILE = "pack.yaml";

  /** What can be started. */
  enum Subject {
    PACK,
    GATEWAY,
    PART
  }

  @Parameters(
      index = "0",
      paramLabel = "pack|gateway|part",
      description = "A pack file, a gateway file, or a Maven project for a hardware AFE.")
  Subject subject = Subject.PACK;

  @Parameters(
      index = "1",
      paramLabel = "PATH",
      description = "The new file, or the project's folder. Nothing is overwritten.")
  Path path = Path.of("");

  @Override
  public Integer call() {
    String next =
        switch (subject) {
          case PACK -> writePack();
          case GATEWAY -> writeGateway();
          case PART -> writePart();
        };
    terminal().err("Next: " + next);
    return 0;
  }

  private String writePack() {
    NewFiles.write(Map.of(path, Templates.bytes(PACK_FILE)));
    terminal().err("Wrote " + path + ", a simulated pack.");
    return "gaugeway run " + forShell(path);
  }

  /** The gateway gets the pack file beside it, which is written too if it is not there. */
  private String writeGateway() {
    boolean takesThePacksName = PACK_FILE.equalsIgnoreCase(String.valueOf(path.getFileName()));
    String packName = takesThePacksName ? "battery.yaml" : PACK_FILE;
    Path pack = path.resolveSibling(packName);
    boolean hasPack = Files.isRegularFile(pack);
    Map<Path, byte[]> files = new LinkedHashMap<>();
    files.put(path, Templates.text("gateway.yaml").replace(PACK_FILE, packName).getBytes(UTF_8));
    if (!hasPack) {
      files.put(pack, Templates.bytes(PACK_FILE));
    }
    NewFiles.write(files);
    terminal()
        .err(
            hasPack
                ? "Wrote " + path + ". It runs your " + pack + ", which is left as it is."
                : "Wrote " + path + ", and the simulated pack " + pack + " that it runs.");
    return "gaugeway serve " + forShell(path);
  }

  private String writePart() {
    PartProject project = new PartProject(path);
    NewFiles.write(project.files());
    terminal()
        .err(
            "Wrote a Maven project for the AFE '"
                + project.type()
                + "'. Its README.md says what to change for your chip.");
    return "cd " + forShell(path) + " && mvn verify";
  }

  private static String forShell(Path path) {
    String text = path.toString();
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
