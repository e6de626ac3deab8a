package org.krabc.spark;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.spark.SparkConf;
import org.krabc.InputException;

/**
 * Spark's settings as the user gave them, with what krabc needs added.
 *
 * @param masterWait how long to wait for the master's answer
 * @param executorWait how long to wait for an executor while there is none
 * @param copiesFiles false where the executors see the driver's files
 */
record SparkSettings(SparkConf conf, Duration masterWait, Duration executorWait, boolean copiesFiles) {
    static final String WAIT = "spark.krabc.wait";
    static final String COPY_FILES = "spark.krabc.copyFiles";

    /** The vector module, as in the launcher, and one thread to a task. */
    private static final String EXECUTOR_OPTIONS =
            "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
                    + " -Dkrabc.solver.threads=1";

    /** Reads the system properties, which is also where spark-submit leaves its settings. */
    static SparkSettings of(Master master) {
        requireClientMode();
        SparkConf conf = new SparkConf().setMaster(master.url());
        boolean submitted = conf.contains("spark.submit.deployMode");
        if (!submitted && !master.isLocal() && !master.isStandalone()) {
            throw master.malformed();
        }
        SparkSettings settings = read(conf, master);
        settings.addDefaults();
        if (submitted) {
            // Or several lines for each simulation would bury the progress and the warnings.
            conf.setIfMissing("spark.log.level", "WARN");
        } else if (!master.isLocal()) {
            settings.prepend("spark.jars", ourJar(), ",");
        }
        return settings;
    }

    /** On Kubernetes, a driver in cluster mode is started again in client mode, inside its pod. */
    static void requireClientMode() {
        if ("cluster".equals(System.getProperty("spark.submit.deployMode"))
                || Boolean.getBoolean("spark.kubernetes.submitInDriver")) {
            throw new InputException("Spark's cluster deploy mode cannot work: the driver reads your files and writes"
                    + " the run's folder, and in that mode it runs on another machine, where the results would be"
                    + " lost. Submit with --deploy-mode client");
        }
    }

    /** Where the executors find the driver, unless the user has said. */
    void suggestDriverHost(String address) {
        if (System.getenv("SPARK_LOCAL_IP") == null && System.getenv("SPARK_LOCAL_HOSTNAME") == null) {
            conf.setIfMissing("spark.driver.host", address);
        }
    }

    private static SparkSettings read(SparkConf conf, Master master) {
        try {
            // YARN and Kubernetes may have to queue, or to start machines.
            long forMaster = Math.max(30, conf.getTimeAsSeconds(WAIT, master.isStandalone() ? "30s" : "1h"));
            long forExecutor = conf.getTimeAsSeconds(WAIT, master.isStandalone() ? "45s" : "1h");
            boolean copies = conf.getBoolean(COPY_FILES, true) && !master.isLocal();
            return new SparkSettings(conf, Duration.ofSeconds(forMaster), Duration.ofSeconds(forExecutor), copies);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    WAIT + " takes a time such as 90s or 10min, and " + COPY_FILES + " takes true or false", e);
        }
    }

    private void addDefaults() {
        conf.setIfMissing("spark.app.name", "krabc")
                .setIfMissing("spark.ui.enabled", "false")
                // Spark keeps a record of past jobs even with no UI, and a fit can have thousands.
                .setIfMissing("spark.ui.retainedJobs", "100")
                .setIfMissing("spark.ui.retainedStages", "100")
                // Under an ASCII locale, Java cannot name a file that has any other letter in its path.
                .setIfMissing("spark.executorEnv.LC_ALL", "C.UTF-8")
                // The limit is on a whole batch's results, which are never held together here.
                .set("spark.driver.maxResultSize", "0")
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                .set("spark.ui.showConsoleProgress", "false");
        prepend("spark.executor.extraJavaOptions", EXECUTOR_OPTIONS, " ");
    }

    private void prepend(String key, String value, String separator) {
        conf.set(key, conf.contains(key) ? value + separator + conf.get(key) : value);
    }

    private static String ourJar() {
        try {
            return Path.of(SparkSettings.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toUri()
                    .toASCIIString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
