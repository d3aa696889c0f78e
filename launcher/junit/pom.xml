<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-launcher-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gaugeway-junit</artifactId>
  <description>A JUnit Jupiter extension that hands tests a pack, and the contract test for parts.</description>
  <dependencies>
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>gaugeway</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- For the contract tests alone: the launcher brings its own framework and runtime. -->
    <dependency>
      <groupId>io.gaugeway</groupId>
      <artifactId>gaugeway-testkit</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>
  </dependencies>
</project>
