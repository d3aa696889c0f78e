<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gaugeway-launcher-parent</artifactId>
  <description>What runs outside the framework.</description>
  <packaging>pom</packaging>
  <modules>
    <module>embed</module>
    <module>junit</module>
    <module>fit</module>
    <module>cli</module>
    <module>examples/plain-java</module>
    <module>examples/gateway</module>
    <module>examples/junit</module>
    <module>tests</module>
    <module>benchmarks</module>
  </modules>
</project>
