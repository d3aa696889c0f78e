package io.gaugeway.transport.dump;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes a bus on which a dump answers in the place of its battery. */
@Component
@PartType(kind = Kind.TRANSPORT, type = "dump")
public final class DumpFactory implements PartFactory {
  private static final int MOST_CHARACTERS = 1 << 20;

  @Override
  public String description() {
    return "Plays back a dump of a battery, or the output of i2cdump";
  }

  @Override
  public List<Setting> settings() {
    return List.of(Setting.text("file", "The dump").asRequired());
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    Path file = settings.path("file");
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw settings.problem("file", file + " is not a plain file. Name a dump.");
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return DumpParser.parse(file.toString(), TextFiles.text(bytes, MOST_CHARACTERS));
    } catch (IOException e) {
      throw settings.problem("file", "cannot read " + file + ": " + TextFiles.reason(e) + ".");
    }
  }
}
