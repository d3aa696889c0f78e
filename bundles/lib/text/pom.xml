<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>io.gaugeway.text</artifactId>
  <description>Reading what people type and save. Copied into the bundles that use it.</description>
</project>
