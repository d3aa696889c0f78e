<?xml version="1.0" encoding="UTF-8"?>
<!-- The one list of bundles. Karaf and the launcher both install from it. -->
<features name="gaugeway" xmlns="http://karaf.apache.org/xmlns/features/v1.4.0">
  <feature name="gaugeway" version="${project.version}" description="The runtime and all parts">
    <feature>gaugeway-bq2084</feature>
    <feature>gaugeway-bq20851</feature>
    <feature>gaugeway-bq27510</feature>
    <feature>gaugeway-bq2012</feature>
    <feature>gaugeway-linux-i2c</feature>
    <feature>gaugeway-serial-dq</feature>
    <feature>gaugeway-replay</feature>
    <feature>gaugeway-workbook</feature>
  </feature>

  <feature name="gaugeway-runtime" version="${project.version}" description="The API and the runtime, with no parts">
    <feature prerequisite="true">scr</feature>
    <bundle>mvn:org.snakeyaml/snakeyaml-engine/${snakeyaml.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.api/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.runtime/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-thermistors" version="${project.version}" description="The thermistor models">
    <feature>gaugeway-runtime</feature>
    <bundle>mvn:io.gaugeway/io.gaugeway.thermistor.at103/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.thermistor.beta/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.thermistor.steinharthart/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.thermistor.table/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-virtual-sbs" version="${project.version}" description="What any virtual smart battery needs">
    <feature>gaugeway-thermistors</feature>
    <bundle>mvn:io.gaugeway/io.gaugeway.cell.lithiumion/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.transport.virtual/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.driver.sbs/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-bq2084" version="${project.version}" description="A virtual bq2084 pack">
    <feature>gaugeway-virtual-sbs</feature>
    <bundle>mvn:io.gaugeway/io.gaugeway.afe.bq29312sim/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.gauge.bq2084/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-bq20851" version="${project.version}" description="A virtual bq20851 pack">
    <feature>gaugeway-virtual-sbs</feature>
    <bundle>mvn:io.gaugeway/io.gaugeway.afe.bq29311sim/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.gauge.bq20851/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-bq27510" version="${project.version}" description="A virtual bq27510-G2 pack">
    <feature>gaugeway-thermistors</feature>
    <bundle>mvn:io.gaugeway/io.gaugeway.cell.lithiumion/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.transport.virtual/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.afe.direct/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.gauge.bq27510/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.driver.bq27510/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-bq2012" version="${project.version}" description="A virtual bq2012 pack">
    <feature>gaugeway-runtime</feature>
    <bundle>mvn:io.gaugeway/io.gaugeway.cell.nickel/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.transport.virtual/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.afe.direct/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.gauge.bq2012/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.driver.bq2012/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-replay" version="${project.version}" description="The front end that plays logs">
    <feature>gaugeway-runtime</feature>
    <feature>gaugeway-workbook</feature>
    <bundle>mvn:io.gaugeway/io.gaugeway.afe.replay/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-linux-i2c" version="${project.version}" description="Real gauges and front ends on Linux">
    <feature>gaugeway-runtime</feature>
    <bundle>mvn:net.java.dev.jna/jna/${jna.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.linux/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.transport.linuxi2c/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.driver.sbs/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.driver.bq27510/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.afe.bq769x0/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.afe.bq29312/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.afe.iio/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-serial-dq" version="${project.version}" description="A real bq2012 on a UART">
    <feature>gaugeway-runtime</feature>
    <bundle>mvn:com.fazecast/jSerialComm/${jserialcomm.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.transport.serialdq/${project.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.driver.bq2012/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-usbip" version="${project.version}" description="The USB/IP server">
    <feature>gaugeway-runtime</feature>
    <bundle>mvn:io.gaugeway/io.gaugeway.transport.usbip/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-nut" version="${project.version}" description="The server for Network UPS Tools">
    <feature>gaugeway-runtime</feature>
    <bundle>mvn:io.gaugeway/io.gaugeway.output.nut/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-mqtt" version="${project.version}" description="The MQTT publisher">
    <feature>gaugeway-runtime</feature>
    <bundle>mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.output.mqtt/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-http" version="${project.version}" description="The live page, JSON and metrics">
    <feature>gaugeway-runtime</feature>
    <bundle>mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.http.servlet-api/${servlet.version}</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.http.jetty12/${jetty.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.output.http/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-bare-http" version="${project.version}" description="What Jetty needs of a container. Not for Karaf">
    <bundle>mvn:org.apache.felix/org.apache.felix.configadmin/${configadmin.version}</bundle>
    <bundle>mvn:io.gaugeway/io.gaugeway.output.quietlog/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-workbook" version="${project.version}" description="Reads logs that are .xlsx files">
    <bundle>mvn:io.gaugeway/io.gaugeway.workbook/${project.version}</bundle>
  </feature>

  <feature name="gaugeway-bare-framework" version="${project.version}" description="Declarative Services for a framework that has none. Not for Karaf">
    <bundle>mvn:org.osgi/org.osgi.util.function/${osgi.function.version}</bundle>
    <bundle>mvn:org.osgi/org.osgi.util.promise/${osgi.promise.version}</bundle>
    <bundle>mvn:org.osgi/org.osgi.service.component/${osgi.component.version}</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.scr/${scr.version}</bundle>
  </feature>
</features>
