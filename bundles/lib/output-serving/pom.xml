<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>io.gaugeway.output.serving</artifactId>
  <description>What the outputs share: the packs' latest readings, and a listening socket. Copied into the bundles that use it.</description>
  <dependencies>
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>io.gaugeway.api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>io.gaugeway.text</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <version>7.0.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
