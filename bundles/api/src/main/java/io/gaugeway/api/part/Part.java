package io.gaugeway.api.part;

import io.gaugeway.api.Detail;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Source;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What all parts share. Implement one of its sub-interfaces. A pack calls its parts one at a time,
 * though from several threads, so a part need not be thread-safe.
 */
@ConsumerType
public interface Part extends AutoCloseable {
  /** Returns where this part's values come from. A pack is as real as its most real part. */
  default Source source() {
    return Source.SIMULATED;
  }

  /**
   * Takes hold of hardware. It is called once, when the whole change has been accepted, and never
   * in a pack that is only being checked. The part that this one replaces closes afterwards.
   *
   * @throws InputException with the cause and how to fix it
   */
  default void open() {}

  /**
   * Checks that this part can work with the others. Called whenever one of them is new.
   *
   * @throws InputException with the reason and how to fix it, if it cannot
   */
  default void checkFit() {}

  /** Returns the format version of what {@link #save} writes. Raise it when the format changes. */
  default int stateVersion() {
    return 0;
  }

  /** Writes all that a successor needs to go on as this part would have. */
  default void save(DataOutput out) throws IOException {}

  /**
   * Takes over from a part of the same type, right after this one was made. The version is never
   * above {@link #stateVersion}, and each older one must be read.
   *
   * @throws IOException with the reason, if the state does not fit
   */
  default void restore(int version, DataInput in) throws IOException {}

  /** Starts or ends one of the factory's faults. The runtime carries faults over a swap. */
  default void setFault(String name, boolean active) {}

  /** Returns what a probe would show of a simulated part, and no bus tells: a FET's state, say. */
  default List<Detail> details() {
    return List.of();
  }

  /**
   * Names the part that this one replaces, just before {@link #open}, so that hardware can be
   * handed over as it is. If the change is then refused, this part is closed and the older one goes
   * on. Keep no reference to it once it has closed.
   *
   * @since 1.1
   */
  default void follow(Part older) {}

  /**
   * Says that parts are being replaced or a bundle has stopped, so that no step comes for a while.
   *
   * @return whether the part stays open until a successor {@linkplain #follow follows} it or the
   *     pack closes, even if the bundle is its own
   * @since 1.1
   */
  default boolean standBy() {
    return false;
  }

  /** Frees what the part holds. */
  @Override
  default void close() {}
}
