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

  <properties>
    <released.jar>${project.basedir}/released/spoils-kernel-d0e5e26.jar</released.jar>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <released.jar>${released.jar}</released.jar>
          </systemPropertyVariables>
        </configuration>
      </plugin>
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
      <!-- Holds the public interface to the released one: see released/README.md. -->
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${released.jar}</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${project.build.directory}/${project.build.finalName}.jar</path>
            </file>
          </newVersion>
          <parameter>
            <accessModifier>protected</accessModifier>
            <excludes>
              <exclude>spoils.kernel.internal</exclude>
              <!-- Public only as a member of an interface that was hidden. -->
              <exclude>spoils.kernel.RowScanner$Rows</exclude>
            </excludes>
            <onlyModified>true</onlyModified>
            <ignoreMissingOldVersion>false</ignoreMissingOldVersion>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>cmp</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
