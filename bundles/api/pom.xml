<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>io.gaugeway.api</artifactId>
  <description>Service interfaces and value types. No other bundle is needed to write a part.</description>
</project>
