<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>io.gaugeway.afe.hardware</artifactId>
  <description>What the AFE drivers share: the guard over their FETs, and Linux's channels. Copied into the bundles that use it.</description>
  <dependencies>
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>io.gaugeway.api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>io.gaugeway.text</artifactId>
    </dependency>
  </dependencies>
</project>
