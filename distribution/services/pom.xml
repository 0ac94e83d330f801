<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.shoal</groupId>
    <artifactId>shoal</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>shoal-serve-services</artifactId>
  <description>All five services as one Quarkus application, which shoal serve starts.</description>

  <properties>
    <quarkus.package.output-directory>../../../cli/target/shoal/services</quarkus.package.output-directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.shoal</groupId>
      <artifactId>shoal-platform-quarkus</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shoal</groupId>
      <artifactId>shoal-segmentation-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shoal</groupId>
      <artifactId>shoal-fragmentation-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shoal</groupId>
      <artifactId>shoal-training-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shoal</groupId>
      <artifactId>shoal-identification-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.shoal</groupId>
      <artifactId>shoal-postprocess-service</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
