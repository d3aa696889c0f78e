<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>io.gaugeway.afe.hardware</artifactId>
  <description>Linux's IIO and hwmon channels, for the AFE drivers that read them. Copied into the bundles that use it.</description>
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
