<!-- The log of the analyser when it runs alone. BELTMIX_DEBUG=info adds Kafka's own account. -->
<configuration>
  <appender name="screen" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder><pattern>%d{ISO8601} %-5level %logger{0}: %msg%n</pattern></encoder>
  </appender>
  <logger name="io.beltmix" level="INFO"/>
  <root level="${BELTMIX_DEBUG:-WARN}"><appender-ref ref="screen"/></root>
</configuration>
