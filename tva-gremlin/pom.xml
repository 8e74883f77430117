<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tva</groupId>
    <artifactId>tva</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tva-gremlin</artifactId>
  <name>TVA for Gremlin</name>
  <description>TvaGraph, its traversal strategies and the temporal DSL</description>

  <dependencies>
    <dependency>
      <groupId>io.tva</groupId>
      <artifactId>tva-engine</artifactId>
    </dependency>
    <!-- Apache Commons Configuration, Text and Lang come with it, and must stay at TinkerPop's versions. Newer
         ones need a newer Lang, which a user loses by listing any TinkerPop artifact ahead of ours. -->
    <dependency>
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>gremlin-core</artifactId>
    </dependency>
    <!-- The same release as slf4j-api, in place of the older one that TinkerPop names. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>jcl-over-slf4j</artifactId>
      <scope>runtime</scope>
    </dependency>
    <!-- TinkerPop's subgraph() step builds its result in a TinkerGraph. -->
    <dependency>
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>tinkergraph-gremlin</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>gremlin-annotations</artifactId>
      <version>${gremlin-annotations.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.rocksdb</groupId>
      <artifactId>rocksdbjni</artifactId>
      <version>10.10.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <tva.module>io.tva.gremlin</tva.module>
    <tva.test.compiler/>
    <!-- The newest that is published; its processor works against the later core. -->
    <gremlin-annotations.version>3.7.4</gremlin-annotations.version>
    <dsl.sources>${project.build.directory}/generated-sources/dsl</dsl.sources>
  </properties>

  <build>
    <plugins>
      <!-- The DSL is generated in a pass of its own, and marked, so that the checks can hold our code to a higher standard. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>generate-dsl</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <ant antfile="${project.basedir}/src/build/generate-dsl.xml" inheritRefs="true"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${dsl.sources}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <proc>none</proc>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
