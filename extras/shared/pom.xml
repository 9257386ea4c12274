<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pegminer</groupId>
    <artifactId>extras-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>extras-shared</artifactId>
  <description>What more than one of the extras needs.</description>

  <dependencies>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>factom</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
