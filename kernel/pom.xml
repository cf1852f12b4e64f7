<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>spoils</groupId>
    <artifactId>spoils-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>spoils-kernel</artifactId>
  <description>Two Q-learning firms on a payoff table</description>
</project>
