package io.gaugeway.driver.auto;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Flag;
import io.gaugeway.api.InputException;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.ChargeRequest;
import io.gaugeway.api.part.Detection;
import io.gaugeway.api.part.Driver;
import io.gaugeway.api.part.Exchange;
import io.gaugeway.api.part.Explanation;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Port;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands each call to the driver that has found its chip. It searches when the battery is first
 * read, so a pack that only lends its bus sees no transfer of the search.
 */
final class AutoDriver implements Driver {
  private static final long SECONDS_BETWEEN_SEARCHES = 5;

  private record Found(Candidate candidate, Detection detection, Driver driver) {}

  private final Supplier<List<Candidate>> installed;
  private final PartContext context;
  private List<Candidate> candidates = List.of();
  private @Nullable Found found;
  private boolean opened;
  private boolean searchNow = true;

  /** Whether the last reading failed. The battery may then have been changed for another. */
  private boolean failing;

  /** When the last search ended, or the readings began to fail. */
  private long waitingSinceSeconds;

  private String whyNotFound = "";

  AutoDriver(Supplier<List<Candidate>> installed, PartContext context) {
    this.installed = installed;
    this.context = context;
  }

  @Override
  public void open() {
    opened = true;
  }

  /** Another part is new, so another chip may answer. A pack with no transport is refused. */
  @Override
  public void checkFit() {
    requireNonNull(context.transport());
    close();
    searchNow = true;
  }

  @Override
  public List<String> flagNames() {
    return found == null ? List.of() : found.driver().flagNames();
  }

  @Override
  public List<Flag> flags() {
    return found == null ? List.of() : found.driver().flags();
  }

  @Override
  public Optional<Explanation> explain(Exchange exchange) {
    return found == null ? Optional.empty() : found.driver().explain(exchange);
  }

  @Override
  public @Nullable Port port() {
    return found == null ? null : found.driver().port();
  }

  @Override
  public List<Detail> details() {
    return found == null ? List.of() : found.driver().details();
  }

  @Override
  public void read(Reading.Builder reading) throws IOException {
    Driver driver = driver();
    try {
      driver.read(reading);
      failing = false;
    } catch (IOException e) {
      waitingSinceSeconds = failing ? waitingSinceSeconds : seconds();
      failing = true;
      throw e;
    } catch (LinkageError e) {
      // A bundle that goes during the call can load no more classes.
      if (found != null && installed.get().contains(found.candidate())) {
        throw e;
      }
      throw new IOException("its driver's bundle has stopped", e);
    }
  }

  @Override
  public ReadOut readOut(Reading reading) throws IOException {
    return driver().readOut(reading);
  }

  @Override
  public boolean isEmpty() throws IOException {
    return driver().isEmpty();
  }

  @Override
  public void readChargeRequest(ChargeRequest request) throws IOException {
    driver().readChargeRequest(request);
  }

  private Driver driver() throws IOException {
    if (!opened) {
      throw new IOException("the pack is only being checked");
    }
    followBundles();
    if (searchNow
        || ((found == null || failing)
            && seconds() - waitingSinceSeconds >= SECONDS_BETWEEN_SEARCHES)) {
      search();
      searchNow = false;
      waitingSinceSeconds = seconds();
    }
    if (found == null) {
      throw new IOException(whyNotFound);
    }
    return found.driver();
  }

  @SuppressWarnings("ReferenceEquality") // Each change makes a new list.
  private void followBundles() {
    List<Candidate> latest = installed.get();
    if (latest != candidates) {
      candidates = latest;
      if (found != null && !latest.contains(found.candidate())) {
        close();
      }
      searchNow |= found == null;
    }
  }

  /** Hardware is also read while its pack's clock stands still. */
  private long seconds() {
    return context.transport().source() == Source.HARDWARE
        ? TimeUnit.NANOSECONDS.toSeconds(System.nanoTime())
        : context.timeSeconds();
  }

  /** If no chip is found, the driver so far stays: it can say best what is wrong. */
  private void search() {
    StringBuilder problems = new StringBuilder();
    for (Candidate candidate : candidates) {
      try {
        Optional<Detection> detection = candidate.factory().detect(context);
        if (detection.isPresent()) {
          handOver(candidate, detection.get());
          return;
        }
      } catch (InputException e) {
        problems.append(
            ". Write 'driver: {type: %s}' in a pack file, since that driver needs more: %s"
                .formatted(
                    candidate.type(), String.valueOf(e.getMessage()).replaceFirst("\\.$", "")));
      } catch (RuntimeException | LinkageError e) {
        problems.append(". The driver %s failed: %s".formatted(candidate.type(), e));
      }
    }
    whyNotFound =
        candidates.isEmpty()
            ? "no driver is installed that could look for its chip"
            : "no chip answers that one of these drivers can read: "
                + candidates.stream().map(Candidate::type).collect(joining(", "))
                + problems;
  }

  private void handOver(Candidate candidate, Detection detection) {
    if (found != null
        && found.candidate().equals(candidate)
        && found.detection().equals(detection)) {
      return;
    }
    Driver driver = candidate.open(detection, context);
    close();
    found = new Found(candidate, detection, driver);
    context.flagsChanged();
    context.notice("The driver " + candidate.type() + " reads the " + detection.chip());
  }

  @Override
  public void close() {
    Found old = found;
    found = null;
    failing = false;
    if (old != null) {
      old.driver().close();
    }
  }
}
