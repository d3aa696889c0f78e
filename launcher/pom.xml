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
    <module>fit</module>
    <module>cli</module>
  </modules>
  <profiles>
    <!-- With -Dcli the build leaves out what the command line does not need. -->
    <profile>
      <id>everything</id>
      <activation>
        <property>
          <name>!cli</name>
        </property>
      </activation>
      <modules>
        <module>junit</module>
        <module>examples/plain-java</module>
        <module>examples/gateway</module>
        <module>examples/junit</module>
        <module>examples/own-part</module>
        <module>examples/hardware-afe</module>
        <module>tests</module>
        <module>benchmarks</module>
      </modules>
    </profile>
  </profiles>
</project>
