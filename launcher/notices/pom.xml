<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gaugeway</groupId>
    <artifactId>gaugeway-launcher-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gaugeway-notices</artifactId>
  <description>A tool of the build, which writes the third-party notices and the bill of materials. It is not shipped.</description>
  <dependencies>
    <dependency>
      <groupId>org.cyclonedx</groupId>
      <artifactId>cyclonedx-core-java</artifactId>
      <version>10.2.1</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>
</project>
