package io.gaugeway.driver.auto;

import io.gaugeway.api.Kind;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Makes the driver that finds the chip, and keeps track of the drivers that it can ask. */
@Component
@PartType(kind = Kind.DRIVER, type = "auto")
public final class AutoDriverFactory implements PartFactory {
  /** The highest ranking comes first, and of one type's factories the newest, as in the runtime. */
  private static final Comparator<Candidate> ORDER =
      Comparator.comparing(Candidate::ranking, Comparator.reverseOrder())
          .thenComparing(Candidate::type)
          .thenComparing(Candidate::serviceId, Comparator.reverseOrder());

  private final List<Candidate> installed = new ArrayList<>();

  /** The best factory of each type. Each change makes a new list. */
  private volatile List<Candidate> candidates = List.of();

  @Reference(
      unbind = "removeDriver",
      cardinality = ReferenceCardinality.MULTIPLE,
      policy = ReferencePolicy.DYNAMIC,
      target = "(&(" + KIND + "~=driver)(" + TYPE + "=*)(!(" + TYPE + "~=auto)))")
  synchronized void addDriver(PartFactory factory, Map<String, Object> properties) {
    installed.add(
        new Candidate(
            String.valueOf(properties.get(TYPE)).toLowerCase(Locale.ROOT),
            factory,
            properties.get("service.ranking") instanceof Integer ranking ? ranking : 0,
            serviceId(properties)));
    choose();
  }

  synchronized void removeDriver(Map<String, Object> properties) {
    installed.removeIf(candidate -> candidate.serviceId() == serviceId(properties));
    choose();
  }

  private static long serviceId(Map<String, Object> properties) {
    return properties.get("service.id") instanceof Long id ? id : 0;
  }

  private void choose() {
    installed.sort(ORDER);
    Set<String> types = new HashSet<>();
    candidates = installed.stream().filter(candidate -> types.add(candidate.type())).toList();
  }

  @Override
  public String description() {
    return "Finds the chip, and reads it with the installed driver that knows it";
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new AutoDriver(() -> candidates, context);
  }
}
