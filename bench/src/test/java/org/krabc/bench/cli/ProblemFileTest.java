package org.krabc.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.fit.ProblemFile;
import org.krabc.space.Parameter;

class ProblemFileTest extends Fits {

    private void edit(String name, String old, String replacement) throws IOException {
        String text = Files.readString(folder.resolve(name));
        assertThat(text).contains(old);
        write(name, text.replace(old, replacement.replace("\\n", "\n")));
    }

    private ProblemFile read() {
        return ProblemFile.read(folder.resolve("problem.toml"), Optional.empty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [simulator]    | [simulater]                | line 4 | did you mean 'simulator'?
            kind           | knd                        | line 3 | did you mean 'kind'?
            sample         | sampel                     | line 3 | did you mean 'sample'?
            sample         | summary                    | line 3 | a summary is one row
            kind = "sample"| # none                     | line 1 | add kind =
            kind           | columns = ["sizes"]\\nkind  | line 3 | did you mean 'size'?
            kind           | columns = [3]\\nkind        | line 3 | no column '3'
            prior          | priorr                     | line 8 | did you mean 'prior'?
            uniform        | unifrom                    | line 8 | did you mean 'uniform'?
            (0, 10)        | (10, 0)                    | line 8 | low < high
            (0, 10)        | (0,5, 10)                  | line 8 | uniform(low, high)
            )" }           | )", min = 20, max = 30 }   | line 8 | outside its limits
            )" }           | )", max = "5" }            | line 8 | must be a number
            )" }           | )"                         | line 8 | not valid TOML
            {mean}         | {maen}                     | line 5 | did you mean 'mean'?
            "sh", "sim.sh" | "sh sim.sh"                | line 5 | list them: ["sh", "sim.sh"]
            "sh", "sim.sh" | "./sim.sh"                 | line 5 | chmod +x
            command        | worker                     | line 5 | would not be filled in
            command        | timeout = 0\\ncommand       | line 5 | above 0
            command        | model = "stable"\\ncommand  | line 4 | command and model
            command        | model = "blowfli"\\n#       | line 5 | did you mean 'blowfly'?
            command        | model = "gaussian"\\n#      | line 9 | did you mean 'mean1'?
            command        | class = "my.Model"\\n#      | line 5 | not on the classpath
            command        | class = "java.util.Date"\\n#| line 5 | does not implement
            [data]         | format = 2\\n[data]         | line 1 | use a newer krabc
            """)
    void aMistakeIsNamedWithItsPlaceAndItsFix(String old, String replacement, String line, String fix)
            throws IOException {
        command("", "");
        edit("problem.toml", old, replacement);
        fit("run", "--budget 50").assertEnded(2, "problem.toml, " + line, fix);
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"inf, is not a finite number", "3kg, put a number there"})
    void aSpoiltValueIsNamedByLineAndColumn(String cell, String cause) {
        command("", "");
        write("data.csv", "id,size\n1,2.5\n2," + cell + "\n3,4\n");
        fit("run", "--budget 50").assertEnded(2, "data.csv, line 3, column 'size'", cause);
    }

    @ParameterizedTest
    @CsvSource({
        "--budget 0, from 1 to 200000",
        "--budget 9999999999, from 1 to 200000",
        "--threads 0, --threads is 0",
        "--method kr-abc-atuo, did you mean 'kr-abc-auto'?",
        "--method mle, choose another --method",
        "--data absent.csv, absent.csv does not exist"
    })
    void aBadOptionIsRefusedAtOnce(String options, String message) {
        command("", "");
        fit("run", options).assertEnded(2, message);
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @Test
    void readsEveryPriorAndLimitInTheOrderOfTheFile() {
        command("", "");
        problem("worker = ['sh', 'sim.sh']", """
                z = { prior = "uniform(2000, 3000)", min = -inf, max = inf }
                "a.b" = { prior = "LogUniform(1e-2, 100)" }
                c = { prior = "normal(-1, 2)" }
                d = { prior = "lognormal(2, 1)", integer = true, max = 30 }
                e = { prior = "gamma(1, 2)" }
                f = "beta(3, 3)"
                g = { prior = "dirichlet(1, 3)" }""");
        List<Parameter> parameters = read().space().parameters();
        assertThat(parameters).extracting(Parameter::name).containsExactly("z", "a.b", "c", "d", "e", "f", "g");
        assertThat(parameters.get(0).min()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(parameters.get(3).max()).isEqualTo(30);
        assertThat(read().space().centre().values())
                .containsExactly(new double[] {2500, 1, -1, 7, 2 * Math.log(2), 0.5, 0.25, 0.75}, within(1e-6));
    }

    @Test
    void takesLogDifferencesOfPrices() throws IOException {
        command("", "");
        edit("problem.toml", "kind", "transform = 'log-diff'\nkind");
        write("data.csv", "price\n100\n200\n50\n");
        assertThat(read().data().column(0)).containsExactly(new double[] {Math.log(2), -Math.log(4)}, within(1e-12));
        write("data.csv", "price\n100\n0\n50\n");
        fit("run", "--budget 50").assertEnded(2, "line 3, column 'price': log-diff cannot be taken of 0");
    }

    @Test
    void saysWhichColumnsItUsedAndWhichParameterTheCommandLacks() throws IOException {
        command("", "");
        problem(COMMAND, MEAN + "\nspare = 'normal(0, 1)'");
        Path problem = folder.resolve("problem.toml");
        Files.write(problem, Files.readString(problem).replace("\n", "\r\n").getBytes(UTF_16));
        Run run = fit("run", "--method prior");
        assertThat(run.err()).contains("100 rows of size", "Left out: id (row numbers)");
        assertThat(run.warnings()).contains("no {spare}");
    }

    @Tag("ci")
    @ParameterizedTest
    @CsvSource({"de, DE", "tr, TR"})
    void theLocaleChangesNothing(String language, String country) throws Exception {
        command("", "");
        edit("problem.toml", "uniform", "UNIFORM");
        edit("problem.toml", "kind", "columns = ['SIZE']\nkind");
        List<String> launch = List.of(java(), "-Duser.language=" + language, "-Duser.country=" + country);
        assertThat(finish(start(launch, "there", "--budget 60")).json())
                .isEqualTo(fit("here", "--budget 60").json());
        assertThat(lines("there/simulations.csv")).isEqualTo(lines("here/simulations.csv"));
        assertThat(lines("there/index.html")).isEqualTo(lines("here/index.html"));
    }

    @Test
    void loadsAClassFromTheUsersClasspath() throws IOException {
        write("Shift.java", """
                public class Shift implements org.krabc.simulation.Simulator {
                    public org.krabc.data.Data simulate(
                            org.krabc.space.Theta theta, org.apache.commons.rng.UniformRandomProvider random) {
                        return org.krabc.data.Data.sample(new java.util.Random(random.nextLong())
                                .doubles(100).map(u -> theta.get("mean") + 3.46 * (u - 0.5)).toArray());
                    }
                }""");
        String classes = Files.createDirectory(folder.resolve("classes")).toString();
        String source = folder.resolve("Shift.java").toString();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", "-d", classes, source))
                .isZero();
        problem("class = 'Shift'\nclasspath = ['classes']", MEAN);
        assertThat(fit("run", "--budget 300").estimate("mean")).isCloseTo(3, within(0.3));
    }
}
