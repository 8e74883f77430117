<?xml version="1.0" encoding="UTF-8"?>
<!-- Runs TinkerPop's DSL processor. A file is replaced only if it differs, so that a rebuild stays incremental. -->
<project default="generate">
  <target name="generate">
    <property name="scratch" location="${project.build.directory}/dsl-scratch"/>
    <delete dir="${scratch}"/>
    <mkdir dir="${scratch}"/>
    <javac srcdir="${basedir}/src/main/java" includes="io/tva/gremlin/dsl/*Dsl.java" destdir="${scratch}"
           classpathref="maven.compile.classpath" includeantruntime="false" nowarn="true" encoding="UTF-8">
      <compilerarg line="-proc:only -implicit:none -s"/>
      <compilerarg path="${scratch}"/>
    </javac>
    <replaceregexp match="^public " flags="m"
                   replace="@SuppressWarnings({&quot;rawtypes&quot;, &quot;unchecked&quot;, &quot;deprecation&quot;, &quot;overloads&quot;, &quot;cast&quot;, &quot;try&quot;})&#10;public ">
      <fileset dir="${scratch}" includes="**/*.java"/>
    </replaceregexp>
    <copy todir="${dsl.sources}" overwrite="true">
      <fileset dir="${scratch}" includes="**/*.java">
        <different targetdir="${dsl.sources}" ignoreFileTimes="true"/>
      </fileset>
    </copy>
  </target>
</project>
