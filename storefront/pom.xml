<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.shelfwire</groupId>
    <artifactId>shelfwire</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>shelfwire-storefront</artifactId>
  <description>Hosted shops and the API that agents make them with, as a layer over the platform.</description>

  <dependencies>
    <dependency>
      <groupId>io.shelfwire</groupId>
      <artifactId>shelfwire-command-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.shelfwire</groupId>
      <artifactId>shelfwire-query-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus.qute</groupId>
      <artifactId>qute-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.vertx</groupId>
      <artifactId>vertx-mail-client</artifactId>
    </dependency>
  </dependencies>
</project>
