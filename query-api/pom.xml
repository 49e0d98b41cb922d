<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.shelfwire</groupId>
    <artifactId>shelfwire</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>shelfwire-query-api</artifactId>
  <description>Every read route.</description>

  <dependencies>
    <dependency>
      <groupId>io.shelfwire</groupId>
      <artifactId>shelfwire-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.modelcontextprotocol.sdk</groupId>
      <artifactId>mcp-json-jackson2</artifactId>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-tables</artifactId>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-heading-anchor</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>../docs</directory>
        <targetPath>manual</targetPath>
      </resource>
      <resource>
        <directory>..</directory>
        <targetPath>manual</targetPath>
        <includes>
          <include>README.md</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
