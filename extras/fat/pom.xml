<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pegminer</groupId>
    <artifactId>pegminer-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>fat</artifactId>
  <description>Factom Asset Tokens: their entries, and a client for their daemon, fatd.</description>

  <dependencies>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>identity</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
