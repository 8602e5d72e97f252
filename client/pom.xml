<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.beltmix</groupId>
    <artifactId>beltmix</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beltmix-client</artifactId>
  <description>A running analyser as Java sees it.</description>

  <dependencies>
    <dependency>
      <groupId>io.beltmix</groupId>
      <artifactId>beltmix-sensor-adapters</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.beltmix</groupId>
      <artifactId>beltmix-streams-app</artifactId>
      <version>${project.version}</version>
      <!-- A client runs no topology, and leaves the choice of a logger to its program. -->
      <exclusions>
        <exclusion>
          <groupId>org.apache.kafka</groupId>
          <artifactId>kafka-streams</artifactId>
        </exclusion>
        <exclusion>
          <groupId>io.micrometer</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>ch.qos.logback</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
