<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pegminer</groupId>
    <artifactId>pegminer-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>text</artifactId>
  <description>Numbers, files and strangers' text, made fit for people.</description>

  <dependencies>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
