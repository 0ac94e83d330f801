<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.shoal</groupId>
    <artifactId>shoal</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>shoal-training-service</artifactId>
  <description>All learning: the crossing detector and the identity network.</description>

  <dependencies>
    <dependency>
      <groupId>org.shoal</groupId>
      <artifactId>shoal-platform</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shoal</groupId>
      <artifactId>shoal-network</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shoal</groupId>
      <artifactId>shoal-simulator</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- Optional, because only the service on Kubernetes starts Jobs. -->
      <id>kubernetes</id>
      <activation>
        <property>
          <name>!trackOnly</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>io.fabric8</groupId>
          <artifactId>kubernetes-client</artifactId>
          <optional>true</optional>
          <exclusions>
            <exclusion>
              <groupId>io.fabric8</groupId>
              <artifactId>kubernetes-httpclient-vertx</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>io.fabric8</groupId>
          <artifactId>kubernetes-httpclient-jdk</artifactId>
          <optional>true</optional>
        </dependency>
        <dependency>
          <groupId>io.fabric8</groupId>
          <artifactId>kubernetes-server-mock</artifactId>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>io.fabric8</groupId>
              <artifactId>kubernetes-httpclient-vertx</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
