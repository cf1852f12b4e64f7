<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>spoils</groupId>
    <artifactId>spoils-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>spoils-kernel</artifactId>
  <description>Q-learning firms on a payoff table</description>

  <build>
    <plugins>
      <!-- For mvn -pl kernel javadoc:javadoc. -->
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <configuration>
          <excludePackageNames>spoils.kernel.internal:spoils.kernel.internal.*</excludePackageNames>
          <additionalOptions>--add-modules jdk.incubator.vector</additionalOptions>
          <doclint>all,-missing</doclint>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
