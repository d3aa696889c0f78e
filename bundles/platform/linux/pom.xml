<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>io.gaugeway.linux</artifactId>
  <description>The binding to Linux's i2c-dev. JNA keeps it loaded for good, so it is not swapped.</description>
  <dependencies>
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>io.gaugeway.api</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>${jna.version}</version>
    </dependency>
  </dependencies>
</project>
