<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.shelfwire</groupId>
    <artifactId>shelfwire</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>shelfwire-cli</artifactId>
  <description>The command line, which is a client of the public API.</description>

  <dependencies>
    <dependency>
      <groupId>io.shelfwire</groupId>
      <artifactId>shelfwire-client</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <!-- Only so that the server is built first, and has written its OpenAPI document. -->
    <dependency>
      <groupId>io.shelfwire</groupId>
      <artifactId>shelfwire-server</artifactId>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>io.shelfwire.cli.route.RouteTables</mainClass>
              <arguments>
                <argument>${project.basedir}/../deploy/server/target/openapi/openapi.json</argument>
                <argument>${project.build.outputDirectory}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
