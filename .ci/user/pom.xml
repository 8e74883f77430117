<?xml version="1.0" encoding="UTF-8"?>
<!-- A user's project, which .ci/packaging fills in from docs/embedding.md. It also fetches the stock server. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>@NAME@</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <dependencies>
    @DEPENDENCIES@
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
        <configuration>
          <failOnWarning>true</failOnWarning>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <id>classpath</id>
            <configuration>
              <outputFile>classpath</outputFile>
            </configuration>
          </execution>
          <execution>
            <id>versions</id>
            <configuration>
              <outputFile>dependencies</outputFile>
            </configuration>
          </execution>
          <execution>
            <id>server</id>
            <configuration>
              <artifact>org.apache.tinkerpop:gremlin-server:3.8.1:zip:distribution</artifact>
              <outputDirectory>../..</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
