<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.krabc</groupId>
    <artifactId>krabc-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>krabc-models</artifactId>
  <description>The simulators of the experiments.</description>

  <dependencies>
    <dependency>
      <groupId>org.krabc</groupId>
      <artifactId>krabc-io</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
