<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pegminer</groupId>
    <artifactId>extras-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fat</artifactId>
  <description>Factom Asset Tokens: their entries, and a client for their daemon, fatd.</description>

  <dependencies>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>identity</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>extras-shared</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>identity</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
