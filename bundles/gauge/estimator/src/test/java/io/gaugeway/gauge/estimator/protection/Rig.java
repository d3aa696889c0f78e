package io.gaugeway.gauge.estimator.protection;

import io.gaugeway.api.InputException;
import io.gaugeway.api.part.AfeControl;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The protection of four 10 Ah LFP cells (2.5 to 3.6 V), with samples that a test sets. */
final class Rig implements AfeControl {
  final List<String> notices = new ArrayList<>();
  final double[] cellMv = {3300, 3300, 3300, 3300};
  final Protection protection;
  double amps;
  double celsius = 25;
  boolean full;
  boolean resuming;
  boolean chargeFet = true;
  boolean dischargeFet = true;
  int bled;

  Rig() {
    this(Map.of());
  }

  Rig(Map<String, Double> given) {
    Map<String, Double> values = new HashMap<>(given);
    Protection.settings()
        .forEach(
            setting ->
                setting
                    .defaultValue()
                    .ifPresent(text -> values.putIfAbsent(setting.name(), Double.valueOf(text))));
    Settings settings =
        answering(
            Settings.class,
            (method, args) ->
                switch (method) {
                  case "has" -> given.containsKey((String) args[0]);
                  case "number" -> values.get((String) args[0]);
                  default -> new InputException(args[0] + ": " + args[1]);
                });
    Cells cells =
        answering(
            Cells.class,
            (method, args) ->
                switch (method) {
                  case "rating" -> new CellsRating("LFP", 4, 1, 10_000, 3200, 3600, 2500);
                  case "openCircuitMv" -> openCircuitMv((double) args[0]);
                  default -> Optional.empty();
                });
    protection =
        new Protection(
            settings,
            answering(
                PartContext.class,
                (method, args) ->
                    switch (method) {
                      case "cells" -> cells;
                      case "notice" -> notices.add((String) args[0]);
                      case "isResuming" -> resuming;
                      default -> null;
                    }));
  }

  /** Flat up to 3,345 mV at 95 %, and steep from there. */
  private static double openCircuitMv(double percent) {
    return 3250 + percent + 40 * Math.max(0, percent - 95);
  }

  private static <T> T answering(Class<T> type, BiFunction<String, Object[], Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, args) -> answers.apply(method.getName(), args)));
  }

  Rig step(double seconds) {
    protection.step(seconds, cellMv, amps, celsius, celsius, full);
    protection.drive(this);
    return this;
  }

  Rig run(int seconds) {
    for (int second = 0; second < seconds; second++) {
      step(1);
    }
    return this;
  }

  String fets() {
    return (chargeFet ? "C" : "-") + (dischargeFet ? "D" : "-");
  }

  @Override
  public void setFets(boolean charge, boolean discharge) {
    chargeFet = charge;
    dischargeFet = discharge;
  }

  @Override
  public void setBalancing(int cells) {
    bled = cells;
  }
}
