<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.beltmix</groupId>
    <artifactId>beltmix</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beltmix-streams-app</artifactId>
  <description>The Kafka Streams topology and its stores.</description>

  <dependencies>
    <dependency>
      <groupId>io.beltmix</groupId>
      <artifactId>beltmix-schemas</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.beltmix</groupId>
      <artifactId>beltmix-unmixing</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams</artifactId>
      <version>${kafka.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams-test-utils</artifactId>
      <version>${kafka.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Avro's generator writes nullness where JSpecify's type annotations may not stand. -->
    <dependency>
      <groupId>org.jetbrains</groupId>
      <artifactId>annotations</artifactId>
      <version>26.0.2</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <configuration>
          <stringType>String</stringType>
          <createNullSafeAnnotations>true</createNullSafeAnnotations>
        </configuration>
        <executions>
          <execution>
            <goals><goal>idl</goal></goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
