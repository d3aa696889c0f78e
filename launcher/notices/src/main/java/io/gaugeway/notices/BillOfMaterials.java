package io.gaugeway.notices;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.cyclonedx.Version;
import org.cyclonedx.exception.GeneratorException;
import org.cyclonedx.exception.ParseException;
import org.cyclonedx.generators.BomGeneratorFactory;
import org.cyclonedx.model.Bom;
import org.cyclonedx.model.Component;
import org.cyclonedx.model.Dependency;
import org.cyclonedx.model.Evidence;
import org.cyclonedx.model.Hash;
import org.cyclonedx.model.License;
import org.cyclonedx.model.LicenseChoice;
import org.cyclonedx.model.Metadata;
import org.cyclonedx.model.component.evidence.Occurrence;
import org.cyclonedx.parsers.JsonParser;
import org.cyclonedx.util.BomUtils;

/** Writes the CycloneDX bill of materials. It has no date, so that a build can be repeated. */
final class BillOfMaterials {
  private static final Version FORMAT = Version.VERSION_16;

  private BillOfMaterials() {}

  static String json(String version, List<Shipped> shipped) throws IOException {
    Component product = new Component();
    product.setType(Component.Type.APPLICATION);
    product.setBomRef("gaugeway");
    product.setName("gaugeway");
    product.setVersion(version);
    Metadata metadata = new Metadata();
    metadata.setTimestamp(null);
    metadata.setComponent(product);

    Bom bom = new Bom();
    bom.setMetadata(metadata);
    Dependency needs = new Dependency(product.getBomRef());
    for (Shipped each : shipped) {
      bom.addComponent(component(each));
      needs.addDependency(new Dependency(each.library().packageUrl()));
    }
    bom.addDependency(needs);
    try {
      return validated(BomGeneratorFactory.createJson(FORMAT, bom).toJsonString(true));
    } catch (GeneratorException e) {
      throw new IOException(e);
    }
  }

  /** Returns a bill that agrees with CycloneDX's JSON Schema, and refuses any other. */
  static String validated(String json) throws IOException {
    List<ParseException> faults = new JsonParser().validate(json.getBytes(UTF_8), FORMAT);
    if (!faults.isEmpty()) {
      throw new IOException("The bill of materials breaks CycloneDX's schema: " + faults);
    }
    return json;
  }

  private static Component component(Shipped shipped) throws IOException {
    Library library = shipped.library();
    Component component = new Component();
    component.setType(Component.Type.LIBRARY);
    component.setBomRef(library.packageUrl());
    component.setPurl(library.packageUrl());
    component.setGroup(library.group());
    component.setName(library.artifact());
    component.setVersion(library.version());
    component.setHashes(
        BomUtils.calculateHashes(library.jar().toFile(), FORMAT).stream()
            .filter(hash -> hash.getAlgorithm().equals(Hash.Algorithm.SHA_256.getSpec()))
            .toList());
    if (!shipped.terms().licences().isEmpty()) {
      LicenseChoice licences = new LicenseChoice();
      for (Terms.Licence stated : shipped.terms().licences()) {
        License licence = new License();
        stated.spdxId().ifPresentOrElse(licence::setId, () -> licence.setName(stated.name()));
        licences.addLicense(licence);
      }
      component.setLicenses(licences);
    }
    Evidence evidence = new Evidence();
    for (String place : shipped.places()) {
      Occurrence occurrence = new Occurrence();
      occurrence.setLocation(place);
      evidence.addOccurrence(occurrence);
    }
    component.setEvidence(evidence);
    return component;
  }
}
