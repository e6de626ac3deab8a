package org.krabc.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * A real Spark master and its workers, each a process, on loopback. Their SPARK_HOME holds Spark's jars and none of
 * ours. The drivers have no web UI; the daemons cannot be told to go without, so theirs take a free loopback port.
 */
final class StandaloneCluster implements AutoCloseable {
    private static final Path MODULE = Path.of(System.getProperty("krabc.root"), "spark");
    static final Path TEST_CLASSES = MODULE.resolve("target/test-classes");
    private static final Path JAR = MODULE.resolve("target/krabc-spark.jar");
    private static final String LOOPBACK = "127.0.0.1";

    /** At its usual thresholds, Java's second compiler would take more time than these short runs. */
    private static final String JIT = System.getProperty("krabc.jit", "-XX:+TieredCompilation");

    private final Path home;
    private final List<Jvm> started = new ArrayList<>();
    private String url = "";

    StandaloneCluster(Path home) throws IOException {
        this.home = home;
        Path jars = Files.createDirectories(home.resolve("jars"));
        for (String jar :
                Files.readString(MODULE.resolve("runtime/target/classpath")).split(":")) {
            Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
        }
    }

    void startMaster() throws IOException {
        url = daemon("master.Master").awaitErrors("Starting Spark master at (\\S+)");
    }

    String url() {
        return url;
    }

    /** A folder on the PATH of the drivers, but not of the executors. */
    Path driversPrograms() {
        return home.resolve("bin");
    }

    /** Returns at once. The worker's executors keep their files in {@code workDir}. */
    Jvm startWorker(int slots, Path workDir) throws IOException {
        return daemon("worker.Worker", "--cores", "" + slots, "--memory", "1g", "--work-dir", workDir.toString(), url);
    }

    /** A command, started as the launcher starts it. The options of the JVM come first. */
    Jvm krabc(List<String> jvmOptions, Object... arguments) throws IOException {
        return launch(jvmOptions, "org.krabc.bench.cli.Krabc", arguments);
    }

    /** A main class of the jar or of these tests, with the launcher's options. */
    Jvm launch(List<String> jvmOptions, String mainClass, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "--add-modules=jdk.incubator.vector",
                "@" + MODULE.resolve("src/main/jvm.options"),
                "-Dspark.executor.memory=512m",
                "-Dspark.executor.extraJavaOptions=-XX:+UseSerialGC " + JIT,
                "-D" + SparkSettings.WAIT + "=3min"));
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", JAR + ":" + home.resolve("jars/*") + ":" + TEST_CLASSES, mainClass));
        return start(command, arguments);
    }

    /** A command, started as the script spark-submit starts it. */
    Jvm submit(Object... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
        command.addAll(List.of("-cp", home.resolve("jars/*").toString(), "org.apache.spark.deploy.SparkSubmit"));
        command.addAll(List.of("--master", url, "--executor-memory", "512m", "--conf", "spark.log.level=INFO"));
        command.addAll(List.of("--conf", "spark.executor.extraJavaOptions=-XX:+UseSerialGC " + JIT));
        command.addAll(List.of("--conf", SparkSettings.WAIT + "=3min", JAR.toString()));
        return start(command, arguments);
    }

    @Override
    public void close() {
        started.forEach(Jvm::killWithDescendants);
    }

    private Jvm daemon(String name, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "@" + MODULE.resolve("src/main/jvm.options"),
                "-Dlog4j2.configurationFile=org/apache/spark/log4j2-defaults.properties",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master.rest.enabled=false",
                "-Dspark.ui.killEnabled=false"));
        command.addAll(List.of("-cp", home.resolve("jars/*").toString(), "org.apache.spark.deploy." + name));
        command.addAll(List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
        return start(command, (Object[]) arguments);
    }

    private Jvm start(List<String> options, Object... arguments) throws IOException {
        Path folder = Files.createTempDirectory(home, "process");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(java, "-Xmx1g", "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + folder);
        builder.command().addAll(List.of(JIT.split(" ")));
        builder.command().addAll(options);
        Stream.of(arguments).map(String::valueOf).forEach(builder.command()::add);
        builder.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
        builder.environment().put("SPARK_HOME", home.toString());
        builder.environment().put("SPARK_SCALA_VERSION", "2.13");
        builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        if (!options.contains("--host")) {
            builder.environment().put("PATH", driversPrograms() + ":" + System.getenv("PATH"));
        }
        Jvm jvm = new Jvm(builder, folder);
        started.add(jvm);
        return jvm;
    }
}
