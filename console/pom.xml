<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.beltmix</groupId>
    <artifactId>beltmix</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beltmix-console</artifactId>
  <description>The beltmix command and the embedded broker.</description>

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
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>io.beltmix.console.Beltmix</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
    <finalName>beltmix</finalName>
  </build>
</project>
