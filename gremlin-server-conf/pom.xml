<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tva</groupId>
    <artifactId>tva</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gremlin-server-conf</artifactId>
  <name>TVA for Gremlin Server</name>
  <description>Server configuration, and the classes that it names</description>

  <properties>
    <tva.module>io.tva.server</tva.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tva</groupId>
      <artifactId>tva-gremlin</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>gremlin-server</artifactId>
    </dependency>
    <!-- Declared here so that users get a Groovy that runs on JDK 25, in place of TinkerPop's. -->
    <dependency>
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy-json</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy-jsr223</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy-groovysh</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- tva serve reads its default configuration from the jar. -->
      <resource>
        <directory>src/main/conf</directory>
        <targetPath>io/tva/server</targetPath>
        <includes>
          <include>tva-server.yaml</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
