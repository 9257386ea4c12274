<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pegminer</groupId>
    <artifactId>extras-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>identity</artifactId>
  <description>Factom's identities, and the servers that make a network's blocks.</description>

  <dependencies>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>extras-shared</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>extras-shared</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
