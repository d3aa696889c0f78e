<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="com.example.LongLead">
  <implementation class="com.example.LongLead"/>
  <service>
    <provide interface="io.gaugeway.api.part.PartFactory"/>
  </service>
  <property name="gaugeway.kind" value="thermistor"/>
  <property name="gaugeway.type" value="long-lead"/>
</scr:component>
