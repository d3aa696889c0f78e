<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <!-- Users' builds name this id, so it stays though the bundle is an output. -->
  <artifactId>io.gaugeway.transport.usbip</artifactId>
  <description>Presents a pack's virtual bus to Linux as a USB I2C adapter.</description>
  <dependencies>
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>io.gaugeway.api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>io.gaugeway.output.serving</artifactId>
    </dependency>
  </dependencies>
</project>
