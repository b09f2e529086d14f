<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dtac</groupId>
    <artifactId>dtac-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>eval</artifactId>
  <dependencies>
    <dependency>
      <groupId>dtac</groupId>
      <artifactId>dafny-front</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
