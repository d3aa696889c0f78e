package io.gaugeway.cell.nickel;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** Makes a stack of nickel cells. */
@Component
@PartType(kind = Kind.CELLS, type = "nickel")
public final class NickelFactory implements PartFactory {
  @Override
  public String description() {
    return "NiCd or NiMH cells: a flat curve, and heat in place of charge once they are full";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.choice("model", List.of("nicd", "nimh"), "The chemistry"),
        Setting.number("capacity-mah", "mAh", 10, 1e6, "One cell's rated capacity")
            .withDefault("2200"),
        Setting.integer("series", "", 1, Sample.MAX_CELLS, "Cells in series").withDefault("1"),
        Setting.integer("parallel", "", 1, 100, "Cells in parallel").withDefault("1"),
        Setting.number("soc", "%", 0, 100, "Charge at the start").withDefault("100"),
        Setting.number("health", "%", 10, 120, "Capacity at the start, against a new cell's")
            .withDefault("100"),
        Setting.number("fade", "%", 0, 100, "Capacity lost in 100 full cycles").withDefault("3"),
        Setting.number(
            "self-discharge",
            "%",
            0,
            99,
            "Charge lost in 30 days at 25 °C; by default 25 for NiCd and 35 for NiMH"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new NickelCells(
        Chemistry.valueOf(settings.text("model").toUpperCase(Locale.ROOT)), settings, context);
  }
}
