package io.gaugeway.runtime.chain;

import io.gaugeway.api.RunException;
import io.gaugeway.api.part.Part;
import io.gaugeway.runtime.spec.Section;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A part in its place, with what it was made from. */
final class Slot {
  private final Section section;
  private final Factory factory;
  private final Part part;

  /** What a successor gets in place of the part's own state, after the pack has failed. */
  volatile @Nullable SavedPart lastSoundState;

  Slot(Section section, Factory factory, Part part) {
    this.section = section;
    this.factory = factory;
    this.part = part;
  }

  Section section() {
    return section;
  }

  Factory factory() {
    return factory;
  }

  Part part() {
    return part;
  }

  /** Starts or ends a fault, if this part knows it. */
  void setFault(String name, boolean active) {
    if (knowsFault(name)) {
      part.setFault(name, active);
    }
  }

  boolean knowsFault(String name) {
    return factory.info().faults().stream().anyMatch(fault -> fault.name().equals(name));
  }

  SavedPart save() {
    SavedPart sound = lastSoundState;
    if (sound != null) {
      return sound;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      part.save(new DataOutputStream(bytes));
      return new SavedPart(factory.type, part.stateVersion(), bytes.toByteArray());
    } catch (IOException | RuntimeException | Error e) {
      throw new RunException("The " + factory.fullName() + " cannot save its state: " + e, e);
    }
  }
}
