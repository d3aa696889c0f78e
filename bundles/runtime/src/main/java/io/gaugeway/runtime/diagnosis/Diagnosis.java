package io.gaugeway.runtime.diagnosis;

import io.gaugeway.api.Finding;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Severity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Adds findings to any driver's read-out. The manual's page on findings lists the rules. */
public final class Diagnosis {
  /** Of findings that are equally severe, the earlier rule's comes first. */
  private static final List<Function<Evidence, Optional<Finding>>> RULES =
      List.of(
          GaugeRules::permanentFailure,
          CellRules::deadCell,
          CellRules::overvoltage,
          CellRules::deepDischarge,
          GaugeRules::implausibleValues,
          CellRules::imbalance,
          GaugeRules::worn,
          GaugeRules::notInSystem,
          GaugeRules::neverLearned);

  private Diagnosis() {}

  /** Returns the read-out with the rules' findings and the driver's own, the gravest first. */
  public static ReadOut of(ReadOut told) {
    Evidence battery = new Evidence(told);
    List<Finding> findings = new ArrayList<>();
    RULES.stream()
        .flatMap(rule -> rule.apply(battery).stream())
        .filter(found -> told.findings().stream().noneMatch(own -> own.id().equals(found.id())))
        .forEach(findings::add);
    findings.addAll(told.findings());
    for (String warning : told.warnings()) {
      if (findings.stream().noneMatch(finding -> finding.message().equals(warning))) {
        findings.add(new Finding("driver-warning", Severity.WARNING, warning));
      }
    }
    findings.sort(Comparator.comparing(Finding::severity));
    Stream<String> grave =
        findings.stream()
            .filter(finding -> finding.severity() != Severity.NOTE)
            .map(Finding::message);
    return new ReadOut(
        told.reading(),
        told.details(),
        Stream.concat(grave, told.warnings().stream()).distinct().toList(),
        findings);
  }

  /** Returns the read-out of a battery that cannot be read, with why as its only finding. */
  public static ReadOut unread(Reading reading, String id, String message) {
    return new ReadOut(
        reading, List.of(), List.of(message), List.of(new Finding(id, Severity.WARNING, message)));
  }
}
