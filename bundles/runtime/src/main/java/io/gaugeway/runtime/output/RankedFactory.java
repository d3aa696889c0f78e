package io.gaugeway.runtime.output;

import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.PartFactory;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import org.osgi.framework.Constants;

/** An output factory with its service properties. */
record RankedFactory(
    OutputFactory service, String type, int ranking, long serviceId, long bundleId) {
  /** As for parts: the highest ranking, and among equals the newest. */
  static final Comparator<RankedFactory> BEST_FIRST =
      Comparator.comparingInt(RankedFactory::ranking)
          .thenComparingLong(RankedFactory::serviceId)
          .reversed();

  static RankedFactory of(OutputFactory service, Map<String, Object> properties) {
    return new RankedFactory(
        service,
        String.valueOf(properties.get(PartFactory.TYPE)).toLowerCase(Locale.ROOT),
        properties.get(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0,
        properties.get(Constants.SERVICE_ID) instanceof Long id ? id : 0,
        properties.get(Constants.SERVICE_BUNDLEID) instanceof Long id ? id : 0);
  }
}
