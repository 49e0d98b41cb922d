<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.shelfwire</groupId>
    <artifactId>shelfwire</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>shelfwire-package</artifactId>
  <packaging>pom</packaging>
  <description>The archive that installs Shelfwire.</description>

  <!-- Only for the order of the build: the archive takes their files as they are laid out. -->
  <dependencies>
    <dependency>
      <groupId>io.shelfwire</groupId>
      <artifactId>shelfwire-cli</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.shelfwire</groupId>
      <artifactId>shelfwire-launcher</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <descriptors>
            <descriptor>src/assembly.xml</descriptor>
          </descriptors>
          <finalName>shelfwire-${project.version}</finalName>
          <appendAssemblyId>false</appendAssemblyId>
          <attach>false</attach>
          <tarLongFileMode>posix</tarLongFileMode>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
