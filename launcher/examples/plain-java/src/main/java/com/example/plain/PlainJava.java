package com.example.plain;

import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.launcher.Gaugeway;
import java.nio.file.Path;

/** Runs the pack file that is its argument, and swaps a part on the way. */
public final class PlainJava {
  private PlainJava() {}

  public static void main(String[] args) {
    try (Gaugeway gaugeway = Gaugeway.start()) {
      Pack pack = gaugeway.add(PackDefinition.ofFile(Path.of(args[0])));
      pack.listen(reading -> System.out.println(reading.get(Field.REMAINING_MAH)));
      pack.run("Discharge at 3.6 A for 2 seconds");
      pack.set("thermistor.type", "beta");
      pack.run("Discharge at 3.6 A for 2 seconds");
    }
  }
}
