package io.tva.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * Runs a job as spark-submit does, on executors that are processes of their own. The installation has Spark's jars and no
 * other, and listens on loopback only. It needs the files that {@code mvn package} leaves in {@code target}.
 */
final class Cluster {
    private static final Path TARGET = Path.of("target").toAbsolutePath();

    private final Path folder;
    private final Path home;

    /** @param folder the working directory of its jobs */
    Cluster(Path folder) throws IOException {
        this.folder = folder.toAbsolutePath();
        this.home = Files.createTempDirectory(this.folder, "spark");
        Files.createFile(home.resolve("RELEASE"));
        Path jars = Files.createDirectory(home.resolve("jars"));
        for (Path jar : listed("spark.classpath")) {
            Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
        }
        Files.copy(
                TARGET.resolve("test-classes/log4j2.properties"),
                Files.createDirectory(home.resolve("conf")).resolve("log4j2.properties"));
    }

    static Path dataSource() throws IOException {
        try (Stream<Path> files = Files.list(TARGET)) {
            return files.filter(file -> file.getFileName().toString().matches("tva-spark-[\\d.]+(-SNAPSHOT)?\\.jar"))
                    .max(Comparator.comparing(file -> file.toFile().lastModified()))
                    .orElseThrow();
        }
    }

    static List<Path> listed(String classPath) throws IOException {
        return Stream.of(Files.readString(TARGET.resolve(classPath)).split(File.pathSeparator))
                .map(Path::of)
                .toList();
    }

    /**
     * Returns what the job prints.
     *
     * @param job a class with a main method, which uses no other class of ours
     * @param jvmFlag for the driver and the executors
     * @param libraries for {@code --jars}, beside the data source
     */
    String submit(Class<?> job, int executors, String jvmFlag, List<Path> libraries, List<String> arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx1g", jvmFlag));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of(
                "-cp", home.resolve("conf") + File.pathSeparator + home.resolve("jars") + File.separator + "*"));
        command.addAll(
                List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local-cluster[" + executors + ",1,1024]"));
        Stream.of(
                        "spark.ui.enabled=false",
                        "spark.driver.host=127.0.0.1",
                        "spark.executor.memory=1g",
                        "spark.executor.extraJavaOptions=" + jvmFlag,
                        "spark.cores.max=" + executors,
                        "spark.scheduler.minRegisteredResourcesRatio=1",
                        "spark.scheduler.maxRegisteredResourcesWaitingTime=300s",
                        "spark.local.dir=" + home,
                        "spark.sql.session.timeZone=UTC",
                        "spark.sql.shuffle.partitions=" + executors)
                .forEach(setting -> command.addAll(List.of("--conf", setting)));
        String jars = Stream.concat(Stream.of(dataSource()), libraries.stream())
                .map(Path::toString)
                .collect(Collectors.joining(","));
        command.addAll(
                List.of("--jars", jars, "--class", job.getName(), pack(job).toString()));
        command.addAll(arguments);
        return run(command);
    }

    private Path pack(Class<?> job) throws IOException {
        String entry = job.getName().replace('.', '/') + ".class";
        Path jar = home.resolve("job.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry(entry));
            Files.copy(TARGET.resolve("test-classes").resolve(entry), out);
        }
        return jar;
    }

    private String run(List<String> command) throws IOException, InterruptedException {
        Path out = home.resolve("out.txt");
        Path err = home.resolve("err.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("CLASSPATH|(SPARK|HADOOP|YARN)_.*"));
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1"));
        Process driver = builder.start();
        try {
            if (!driver.waitFor(20, TimeUnit.MINUTES) || driver.exitValue() != 0) {
                throw new IllegalStateException("The job failed:\n" + Files.readString(out) + Files.readString(err));
            }
            return Files.readString(out);
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }
    }
}
