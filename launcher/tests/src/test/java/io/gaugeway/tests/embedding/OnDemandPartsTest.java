package io.gaugeway.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PartInfo;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** {@link Gaugeway#startFor} installs a part when a pack names it. */
class OnDemandPartsTest {
  private final Gaugeway gaugeway = Gaugeway.startFor(List.of());

  @AfterEach
  void close() {
    gaugeway.close();
  }

  /** Asking the launcher for its context would install every part. */
  private static List<String> installedParts(Pack pack) {
    return Stream.of(FrameworkUtil.getBundle(pack.getClass()).getBundleContext().getBundles())
        .map(Bundle::getSymbolicName)
        .filter(name -> name.matches("io.gaugeway.(cell|thermistor|afe|gauge|transport|driver).*"))
        .toList();
  }

  private static List<String> usedParts(Pack pack) {
    return pack.status().parts().stream().map(PartInfo::bundle).toList();
  }

  @Test
  void aPackLoadsItsOwnPartsWhateverElseItsTextSays() {
    Pack pack = gaugeway.add(ExamplePacks.laptop("id=bq27510-replay"));

    assertThat(installedParts(pack)).hasSize(6).hasSameElementsAs(usedParts(pack));
  }

  @Test
  void aMistakeInASettingLoadsNoOtherPartAndIsNotTriedAgain() {
    Pack pack = gaugeway.add(ExamplePacks.laptop());

    assertThatThrownBy(() -> gaugeway.add(ExamplePacks.laptop("id=other", "cells.soc=200")))
        .isInstanceOf(InputException.class);
    assertThat(installedParts(pack)).hasSameElementsAs(usedParts(pack));
  }

  @Test
  void aRunningPackCanChangeToAPartThatIsNotYetInstalled() {
    Pack pack = gaugeway.add(ExamplePacks.laptop());
    pack.run("Rest for 2 s");

    pack.set("thermistor.type", "beta");

    assertThat(usedParts(pack)).contains("io.gaugeway.thermistor.beta");
  }

  @Test
  void aMistypedTypeGetsItsSuggestionFromAllTypes() {
    PackDefinition mistyped = ExamplePacks.laptop("cells.type=nikel");

    assertThatThrownBy(() -> gaugeway.add(mistyped)).hasMessageContaining("'nickel'?");
  }
}
