<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.beltmix</groupId>
    <artifactId>beltmix</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beltmix-unmixing</artifactId>
  <description>The mathematics: surfaces, training, scale, transfer, inversion and statistics.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>
</project>
