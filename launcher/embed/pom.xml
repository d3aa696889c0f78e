<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-launcher-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gaugeway</artifactId>
  <description>The embedding library: Gaugeway in a plain Java program.</description>
  <dependencies>
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>io.gaugeway.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>gaugeway-features</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.framework</artifactId>
      <version>${felix.version}</version>
    </dependency>
  </dependencies>
</project>
