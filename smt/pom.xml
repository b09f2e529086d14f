<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dtac</groupId>
    <artifactId>dtac-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>smt</artifactId>
  <dependencies>
    <dependency>
      <groupId>dtac</groupId>
      <artifactId>boogie-ir</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>tools.aqua</groupId>
      <artifactId>z3-turnkey</artifactId>
      <version>4.14.1</version>
      <exclusions>
        <!-- This module has its own loader, which keeps the unpacked library. -->
        <exclusion>
          <groupId>tools.aqua</groupId>
          <artifactId>turnkey-support</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
