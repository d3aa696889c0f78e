package io.gaugeway.cell.lithiumion;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import io.gaugeway.text.Names;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** Makes a stack of lithium-ion cells from a built-in model or a model file. */
@Component
@PartType(kind = Kind.CELLS, type = "lithium-ion")
public final class LithiumIonFactory implements PartFactory {
  private static final List<String> BUILT_IN = List.of("panasonic-18650pf", "a123-26650");

  @Override
  public String description() {
    return "Lithium-ion cells: a resistance and two RC pairs each, with heat and ageing";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.text(
                "model",
                "A built-in model (" + String.join(" or ", BUILT_IN) + "), or a model file")
            .withDefault(BUILT_IN.get(0)),
        Setting.number(
            "capacity-mah",
            "mAh",
            1,
            1e6,
            "One cell's rated capacity, to which the model is scaled. Default: the model's own"),
        Setting.integer("series", "", 1, Sample.MAX_CELLS, "Cells in series").withDefault("1"),
        Setting.integer("parallel", "", 1, 100, "Cells in parallel").withDefault("1"),
        Setting.number("soc", "%", 0, 100, "Charge at the start").withDefault("100"),
        Setting.number(
                "health",
                "%",
                Cell.LOWEST_HEALTH * 100,
                120,
                "Capacity at the start, against a new cell's")
            .withDefault("100"),
        Setting.number("fade", "%", 0, 100, "Capacity lost in 100 full cycles").withDefault("4"),
        Setting.number("calendar-fade", "%", 0, 100, "Capacity lost in a year at 25 °C")
            .withDefault("2"),
        Setting.number("self-discharge", "%", 0, 100, "Charge lost in 30 days at 25 °C")
            .withDefault("2"),
        Setting.number(
                "spread",
                "%",
                0,
                30,
                "How far a cell's capacity and resistance may lie from the model's")
            .withDefault("0"),
        Setting.integer("seed", "", 0, Integer.MAX_VALUE, "Chooses the spread").withDefault("1"),
        Setting.integer(
                "faulty-cell",
                "",
                1,
                Sample.MAX_CELLS,
                "The series cell that an injected fault strikes, from the bottom")
            .withDefault("1"));
  }

  @Override
  public List<Fault> faults() {
    return List.of(Defect.WEAK_CELL.fault(), Defect.SHORTED_CELL.fault(), Defect.OPEN_CELL.fault());
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new CellStack(model(settings, context), settings, context);
  }

  private static CellModel model(Settings settings, PartContext context) {
    String name = settings.text("model");
    String lowerCase = name.toLowerCase(Locale.ROOT);
    boolean builtIn = BUILT_IN.contains(lowerCase);
    try (InputStream yaml =
        builtIn
            ? requireNonNull(CellModel.class.getResourceAsStream(lowerCase + ".yaml"))
            : Files.newInputStream(settings.path("model"))) {
      Settings file =
          context.readSettings(
              builtIn ? lowerCase : settings.path("model").toString(), yaml, CellModel.schema());
      return new CellModel(
          file,
          settings.has("capacity-mah")
              ? settings.number("capacity-mah") / file.number("nameplate-mah")
              : 1);
    } catch (IOException e) {
      throw settings.problem(
          "model",
          "cannot read the model "
              + Names.quoted(name)
              + ": "
              + TextFiles.reason(e)
              + ". Give a model file, or the built-in '"
              + String.join("' or '", BUILT_IN)
              + "'.");
    }
  }
}
