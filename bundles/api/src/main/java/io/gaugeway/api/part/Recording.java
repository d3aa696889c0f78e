package io.gaugeway.api.part;

import io.gaugeway.api.Reading;
import io.gaugeway.api.RecordedLog;
import io.gaugeway.api.Source;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A front end that plays logs. Its pack runs until they end. */
@ConsumerType
public interface Recording extends Afe {
  @Override
  default Source source() {
    return Source.REPLAYED;
  }

  List<RecordedLog> logs();

  /** Returns whether the last log has been played to its end. */
  boolean hasEnded();

  /** Adds the log's number and time, and the true state of charge where the log tells it. */
  void annotate(Reading.Builder reading);
}
