package io.gaugeway.driver.jbd;

import io.gaugeway.api.Kind;
import io.gaugeway.api.part.Detection;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.serial.SerialLine;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Makes the driver for a JBD board on any serial line. */
@Component
@PartType(kind = Kind.DRIVER, type = "jbd")
public final class JbdDriverFactory implements PartFactory {
  @Override
  public String description() {
    return "Reads a JBD (Xiaoxiang) battery management board, and never writes to it";
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new JbdDriver(settings, context);
  }

  @Override
  public Optional<Detection> detect(PartContext context) {
    if (!(context.transport() instanceof SerialLine line)) {
      return Optional.empty();
    }
    try {
      Board board = new Board(line, error -> {});
      int cells = board.basicInfo().cellCount();
      return Optional.of(
          new Detection(board.name().orElse("JBD board") + " with " + cells + " cells", Map.of()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
