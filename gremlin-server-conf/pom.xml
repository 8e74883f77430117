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
    <cytoscape.version>3.33.1</cytoscape.version>
    <uplot.version>1.6.30</uplot.version>
    <codemirror.version>5.65.21</codemirror.version>
    <preact.version>10.28.0</preact.version>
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
    <!-- The explorer's libraries, which the server sends to the browser as they are. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>cytoscape</artifactId>
      <version>${cytoscape.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>uplot</artifactId>
      <version>${uplot.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>codemirror</artifactId>
      <version>${codemirror.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>preact</artifactId>
      <version>${preact.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/explorer</directory>
        <targetPath>io/tva/server/explorer/page</targetPath>
      </resource>
      <!-- Tells the explorer where each library's files are. -->
      <resource>
        <directory>src/main/explorer-libraries</directory>
        <targetPath>io/tva/server/explorer</targetPath>
        <filtering>true</filtering>
      </resource>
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
