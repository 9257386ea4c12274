<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pegminer</groupId>
    <artifactId>pegminer-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>polling</artifactId>
  <description>Price providers and the choice among their quotes.</description>

  <dependencies>
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp-jvm</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>mockwebserver3</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>factom</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>factom</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>pegminer</groupId>
      <artifactId>devnet</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
