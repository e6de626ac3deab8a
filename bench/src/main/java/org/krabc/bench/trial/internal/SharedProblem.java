package org.krabc.bench.trial.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.krabc.bench.experiment.internal.ProblemExperiment;
import org.krabc.fit.ProblemFile;
import org.krabc.simulation.Workers;

/** A problem file, as a trial finds it wherever it runs. */
public record SharedProblem(
        Workers.SharedPath folder, String file, Workers.SharedPath data, List<String> truth, int budget)
        implements Serializable {
    public static SharedProblem of(Path path, ProblemFile read, List<String> truth, int budget, Workers workers) {
        // Making its simulator shares the code that lies outside its folder.
        read.problem(workers);
        return new SharedProblem(
                workers.share(path.toAbsolutePath().resolveSibling("")),
                path.getFileName().toString(),
                workers.share(read.dataFile()),
                List.copyOf(truth),
                budget);
    }

    public ProblemExperiment open() {
        try (Workers here = Workers.threads(1)) {
            return new ProblemExperiment(
                    file,
                    ProblemFile.read(folder.local().resolve(file), Optional.of(data.local()))
                            .problem(here),
                    truth,
                    budget);
        }
    }
}
