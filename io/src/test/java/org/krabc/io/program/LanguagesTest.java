package org.krabc.io.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.data.Data;
import org.krabc.io.program.protocol.Target;
import org.krabc.io.program.protocol.TextAnswer;

/** Real interpreters and compilers print x[i] = 1000 sin(i) and y[i] = cos(i) in their own ways, between log lines. */
class LanguagesTest {
    private static final int ROWS = 30;
    private static final String CUT = "8<";

    @TempDir
    Path folder;

    /** Statements that print data of this shape. */
    private record Ways(Data.Kind kind, int rows, List<String> names, String statements) {
        static Ways of(Data.Kind kind, int rows, String names, String statements) {
            return new Ways(kind, rows, List.of(names.split(",", -1)), statements);
        }
    }

    @Tag("ci")
    @Test
    void readsWhatRPrints() throws Exception {
        assumeTrue(Program.locate("Rscript", folder).isPresent(), "R is not installed");
        List<Ways> all = List.of(
                Ways.of(Data.Kind.SAMPLE, ROWS, "x", """
                        print(x)
                        cat(x, "\\n")
                        cat(x, sep = "\\n")
                        cat(x, fill = TRUE)
                        cat(x, sep = ",", "\\n")
                        write(x, "")
                        for (value in x) print(value)
                        print(format(x))
                        print(matrix(x))
                        print(t(x))
                        print(ts(x))
                        print(setNames(x, paste0("draw", seq_along(x))))
                        print(list(x = x, seed = 4))
                        print(data.frame(y, x))
                        write.csv(x)
                        dput(x)
                        print(42); print(x); print("done"); print(system.time(1))"""),
                Ways.of(Data.Kind.SERIES, ROWS, "x,y", """
                        print(unname(cbind(x, y)))
                        print(cbind(y, x))
                        print(rbind(x, y))
                        print(ts(cbind(y, x)))
                        print(data.frame(a = x, b = y))
                        print(data.frame(y, note = "a", x), row.names = FALSE)
                        print(data.frame(y, matrix(pi * 1e5, 30, 12), x))
                        print(list(y = y, x = x))
                        write.csv(data.frame(y, x))
                        write.csv2(data.frame(y, x))
                        write.table(data.frame(y, x))
                        write.table(cbind(x, y), row.names = FALSE, col.names = FALSE)"""),
                Ways.of(Data.Kind.SUMMARY, 1, "x,y", """
                        print(c(x[1], y[1]))
                        print(c(y = y[1], x = x[1]))
                        print(list(y = y[1], x = x[1]))
                        print(data.frame(y = y[1], x = x[1]))
                        print(data.frame(name = c("y", "x"), value = c(y[1], x[1])))
                        write.csv(c(y = y[1], x = x[1]))
                        cat("y:", y[1], "\\nx:", x[1], "\\n")
                        cat("y =", y[1], "x =", x[1], "\\n")"""));
        String script = "x <- 1000 * sin(1:30); y <- cos(1:30)\n"
                + program(all, "cat('Model 2.1, seed 17\\n'); %s; cat('Finished 30 draws in 0.2 s\\n" + CUT + "\\n')");
        check(
                all,
                run(
                        "Rscript",
                        Files.writeString(folder.resolve("all.R"), script).toString()));
    }

    @Test
    void readsWhatFortranPrints() throws Exception {
        assumeTrue(Program.locate("gfortran", folder).isPresent(), "gfortran is not installed");
        List<Ways> all = List.of(
                Ways.of(Data.Kind.SAMPLE, ROWS, "x", """
                        print *, x
                        print *, real(x)
                        print '(D20.10)', x
                        print '(1P,5D15.7)', x
                        print '(4E16.8)', x
                        print '(7ES16.7E3)', x
                        print '(*(G0,:,","))', x
                        print '(I4,F12.5)', (i, x(i), i = 1, 30)"""),
                Ways.of(Data.Kind.SERIES, ROWS, "x,y", """
                        do i = 1, 30; print *, x(i), y(i); end do
                        do i = 1, 30; print *, i, x(i), y(i); end do
                        print *, 'y    x'; print '(2D18.9)', (y(i), x(i), i = 1, 30)
                        print *, x; print *, y"""),
                Ways.of(Data.Kind.SUMMARY, 1, "x,y", """
                        print *, x(1), y(1)
                        print *, 'y =', y(1); print *, 'x =', x(1)"""));
        String source = "double precision x(30), y(30)\nx = [(1000 * sin(dble(i)), i = 1, 30)]\n"
                + "y = [(cos(dble(i)), i = 1, 30)]\n"
                + program(
                        all,
                        "print *, '****************'\nprint *, 'RUN', 7\n%s\nprint *, 'STOP AT STEP', 30\nprint '(A)', '"
                                + CUT + "'")
                + "\nend\n";
        run(
                "gfortran",
                "-o",
                "all",
                Files.writeString(folder.resolve("all.f90"), source).toString());
        check(all, run(folder.resolve("all").toString()));
    }

    @Test
    void readsWhatNumPyPrints() throws Exception {
        assumeTrue(
                Program.locate("python3", folder).isPresent()
                        && new ProcessBuilder("python3", "-c", "import numpy")
                                        .start()
                                        .waitFor()
                                == 0,
                "NumPy is not installed");
        List<Ways> all = List.of(
                Ways.of(Data.Kind.SAMPLE, ROWS, "x", """
                        print(x)
                        print(repr(x))
                        print(repr(x.astype(np.float32)))
                        print(list(x))
                        print(tuple(x.tolist()))
                        print(*x)
                        print("x =", x)
                        print(x[:, None])
                        np.savetxt(sys.stdout, x)"""),
                Ways.of(Data.Kind.SERIES, ROWS, "x,y", """
                        print(np.c_[x, y])
                        print(repr(np.c_[x, y]))
                        print(np.array([x, y]))
                        print(list(zip(x, y)))
                        print(list(np.c_[x, y]))
                        print(*np.c_[x, y], sep="\\n")
                        print(json.dumps({"y": y.tolist(), "x": x.tolist()}))
                        print("y =", y); print("x =", x)
                        np.savetxt(sys.stdout, np.c_[y, x], header="y x")"""),
                Ways.of(Data.Kind.SUMMARY, 1, "x,y", """
                        print(np.array([x[0], y[0]]))
                        print({"y": float(y[0]), "x": float(x[0])})
                        print(f"y={y[0]}, x={x[0]}")"""));
        String script =
                "import json, sys, numpy as np\nx = 1000 * np.sin(np.arange(1, 31)); y = np.cos(np.arange(1, 31))\n"
                        + program(all, "print('[INFO] 2 threads'); %s; print('Elapsed: 0.2\\n" + CUT + "')");
        check(all, run("python3", "-c", script));
    }

    private static String program(List<Ways> all, String frame) {
        return all.stream()
                .flatMap(ways -> ways.statements().lines())
                .map(statement -> frame.replace("%s", statement))
                .collect(Collectors.joining("\n"));
    }

    private static void check(List<Ways> all, String printed) {
        Iterator<String> outputs = List.of(printed.split(CUT + "\n", -1)).iterator();
        SoftAssertions softly = new SoftAssertions();
        for (Ways ways : all) {
            for (String statement : ways.statements().lines().toList()) {
                String output = outputs.next();
                List<String> lines = output.lines().toList();
                String bare = lines.stream()
                        .filter(line -> !line.matches(".*(Model|Finished|\\*{5}|RUN|STOP|INFO|Elapsed).*"))
                        .collect(Collectors.joining("\n"));
                softly.assertThatCode(() -> read(ways, output)).as(statement).doesNotThrowAnyException();
                softly.assertThatCode(() -> read(ways, bare))
                        .as(statement + ", alone")
                        .doesNotThrowAnyException();
            }
        }
        softly.assertAll();
    }

    private static void read(Ways ways, String output) {
        Target target = Target.of(ways.kind(), ways.rows(), ways.names());
        Data data =
                TextAnswer.read(output.getBytes(StandardCharsets.UTF_8), target).data();
        assertThat(data.column(0)).containsExactly(values(ways, i -> 1000 * Math.sin(i)), within(1e-3));
        if (ways.names().size() > 1) {
            assertThat(data.column(1)).containsExactly(values(ways, Math::cos), within(1e-3));
        }
    }

    private static double[] values(Ways ways, IntToDoubleFunction value) {
        return IntStream.rangeClosed(1, ways.rows()).mapToDouble(value).toArray();
    }

    private String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
