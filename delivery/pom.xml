<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.shelfwire</groupId>
    <artifactId>shelfwire</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>shelfwire-delivery</artifactId>
  <description>The delivery engine: filtering, ordering and durable retry for every transport.</description>

  <dependencies>
    <dependency>
      <groupId>io.shelfwire</groupId>
      <artifactId>shelfwire-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-messaging-kafka</artifactId>
    </dependency>
    <dependency>
      <!-- Outside Quarkus, SmallRye Config needs it to make a mapping. -->
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
