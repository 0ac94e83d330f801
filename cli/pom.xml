<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.shoal</groupId>
    <artifactId>shoal</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>shoal-cli</artifactId>
  <description>The shoal command.</description>

  <dependencies>
    <dependency>
      <groupId>org.shoal</groupId>
      <artifactId>shoal-simulator</artifactId>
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
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
  </dependencies>
</project>
