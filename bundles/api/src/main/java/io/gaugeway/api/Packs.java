package io.gaugeway.api;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** The runtime's service: it composes packs from the part factories at hand. Thread-safe. */
@ProviderType
public interface Packs {
  /**
   * Composes a pack and registers it as a {@link Battery}. Its clock stands until it is started.
   *
   * @throws InputException if the definition is wrong, or names a type that no bundle offers
   */
  Pack add(PackDefinition definition);

  /** As {@link #add}, but a pack whose part is not at hand waits for it. */
  Pack addOrWait(PackDefinition definition);

  /** Checks a definition with its scenario, as {@link #add} does, and keeps nothing. */
  CheckedPack check(PackDefinition definition);

  /** Returns the open packs, oldest first. */
  List<Pack> all();

  /** Returns the parts at hand, by kind and type. */
  List<PartInfo> parts();

  /**
   * Starts a server or a publisher for all packs, such as {@code http}. It ends with the runtime,
   * or when it is closed.
   *
   * @param messages hears, on any thread, what a user should know
   * @throws InputException if a setting is wrong, its port is in use, or no bundle offers the type
   */
  Output serve(String type, Map<String, String> settings, Consumer<String> messages);
}
