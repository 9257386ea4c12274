<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pegminer</groupId>
    <artifactId>pegminer-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>objectdb</artifactId>
  <description>JSON objects on Factom chains, in the format of factom-objectdb.</description>

  <dependencies>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>extras-shared</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
