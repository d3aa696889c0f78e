package io.gaugeway.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.gaugeway.api.Fault;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PackStatus;
import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.osgi.framework.BundleContext;

/**
 * What each part must do, and what its kind must do besides. {@link TestKit#contract} runs these
 * tests in the kit's framework, and {@code PartContract} in the launcher's.
 */
public final class ContractTests {
  private static final String[] BEFORE = {"Discharge at 0.5C for 100 seconds"};
  private static final String[] AFTER = {
    "Discharge at 0.5C for 50 seconds", "Rest for 20 seconds", "Charge at 0.2C for 30 seconds"
  };

  private final Kind kind;
  private final PackDefinition definition;
  private final Consumer<Consumer<BundleContext>> inFramework;

  /**
   * Makes the contract of the part that a pack has in one place. No part may be hardware.
   *
   * @param inFramework runs one test in a framework that has the runtime and the pack's parts
   */
  public ContractTests(
      Kind kind, PackDefinition pack, Consumer<Consumer<BundleContext>> inFramework) {
    this.kind = kind;
    this.definition = pack;
    this.inFramework = inFramework;
  }

  /** Returns the tests. Each leaves the framework as it found it. */
  public Stream<DynamicTest> tests() {
    return Stream.of(
        test("describes itself, with defaults that pass its own checks", this::describesItself),
        test(
            "gives the same readings twice",
            rig -> assertEquals(readings(rig, false), readings(rig, false))),
        test(
            "hands its whole state to a successor",
            rig -> assertEquals(readings(rig, false), readings(rig, true))),
        test("takes and clears each of its faults", this::takesItsFaults),
        test("does what its kind must", rig -> KindContract.check(kind, rig)));
  }

  private DynamicTest test(String name, Consumer<ContractRig> body) {
    return DynamicTest.dynamicTest(
        kind.key() + " " + name,
        () ->
            inFramework.accept(
                context -> {
                  try (ContractRig rig = new ContractRig(context, kind, definition)) {
                    body.accept(rig);
                  }
                }));
  }

  private void describesItself(ContractRig rig) {
    assertFalse(rig.info.description().isBlank(), "it needs a description");
    assertTrue(rig.info.type().matches("[a-z0-9-]+"), "a type is in lower case with hyphens");
    checkDefaults(rig, kind.key() + ".", rig.info.settings());
  }

  private void checkDefaults(ContractRig rig, String prefix, List<Setting> settings) {
    for (Setting setting : settings) {
      assertTrue(
          setting.name().matches("[a-z0-9-]+"),
          setting.name() + " must be in lower case with hyphens");
      checkDefaults(rig, prefix + setting.name() + ".", setting.children());
      if (setting.defaultValue().isPresent()) {
        try {
          rig.packs.check(
              definition
                  .withSteps(List.of())
                  .with(prefix + setting.name(), setting.defaultValue().get()));
        } catch (InputException e) {
          // A default may not suit this pack's other parts, but must be a value of its own setting.
          assertFalse(
              String.valueOf(e.getMessage()).contains(setting.name() + " cannot be"),
              e.getMessage());
        }
      }
    }
  }

  private static List<Reading> readings(ContractRig rig, boolean swapping) {
    try (Pack pack = rig.add()) {
      List<Reading> readings = new ArrayList<>();
      pack.listen(readings::add);
      ContractRig.play(pack, BEFORE);
      if (swapping) {
        rig.replacePart();
      }
      ContractRig.play(pack, AFTER);
      assertEquals(Quality.GOOD, pack.reading().quality());
      return readings;
    }
  }

  private void takesItsFaults(ContractRig rig) {
    for (Fault fault : rig.info.faults()) {
      try (Pack pack = rig.add()) {
        pack.run("Inject " + fault.name());
        ContractRig.play(pack, AFTER);
        pack.run("Clear " + fault.name());
        ContractRig.play(pack, AFTER);
        assertEquals(PackStatus.State.READY, pack.status().state(), fault.name());
      }
    }
  }
}
