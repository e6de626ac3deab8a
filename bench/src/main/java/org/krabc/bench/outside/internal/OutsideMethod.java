package org.krabc.bench.outside.internal;

import java.io.File;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;
import org.jspecify.annotations.Nullable;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.InputException;
import org.krabc.Task;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.io.program.Dialogue;
import org.krabc.io.program.Program;
import org.krabc.io.store.WholeFile;
import org.krabc.io.table.Numeral;
import org.krabc.simulation.Workers;

/**
 * A method that is a program, started once for each trial.
 *
 * @param files those of its arguments that are files, as a cluster has them
 * @param checksum of the command and those files
 * @param executable a checksum of the program that is started, be it an interpreter
 * @param timeout how long it may be silent; absent for the default
 */
public record OutsideMethod(
        String name,
        List<String> arguments,
        Map<String, Workers.SharedPath> files,
        String checksum,
        String executable,
        @Nullable Duration timeout)
        implements Serializable {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");
    private static final Duration BUSY = Duration.ofMinutes(10);
    private static final Duration IDLE = Duration.ofSeconds(30);

    /** Reads {@code NAME=PROGRAM ARGUMENT...}, or throws an {@link InputException}. No shell sees it, but quotes keep words together. */
    public static OutsideMethod of(String option, @Nullable Duration timeout, Workers workers) {
        String name = StringUtils.substringBefore(option, "=").strip();
        List<String> arguments = new StringTokenizer(StringUtils.substringAfter(option, "="))
                .setQuoteMatcher(StringMatcherFactory.INSTANCE.quoteMatcher())
                .getTokenList();
        if (arguments.isEmpty() || !name.matches("\\p{L}[^\\p{C},]{0,39}")) {
            throw new InputException(
                    "--outside: write 'NAME=PROGRAM ARGUMENT...', with a name of up to 40 characters that starts with a letter and has no comma");
        }
        if (Methods.find(name).isPresent()) {
            throw new InputException("--outside: '" + name + "' is one of krabc's methods; choose another name");
        }
        Path program = Program.locate(arguments.get(0), Path.of(""))
                .orElseThrow(() -> new InputException("--outside: there is no program '" + arguments.get(0)
                        + "' to run; install it, or give its path"));
        Map<String, Workers.SharedPath> files = new TreeMap<>();
        StringBuilder identity = new StringBuilder(Program.quote(arguments));
        for (String argument : arguments) {
            File file = new File(argument);
            // An interpreter stays where it is installed.
            if (file.isFile() && (arguments.size() == 1 || !argument.equals(arguments.get(0)))) {
                files.put(argument, workers.share(file.toPath()));
                identity.append(WholeFile.fingerprint(file.toPath()));
            }
        }
        return new OutsideMethod(
                name,
                List.copyOf(arguments),
                files,
                UUID.nameUUIDFromBytes(identity.toString().getBytes(StandardCharsets.UTF_8))
                        .toString(),
                WholeFile.fingerprint(program).substring(0, 32),
                timeout);
    }

    private static String filled(String word, Map<String, String> values) {
        return PLACEHOLDER
                .matcher(word)
                .replaceAll(place -> Matcher.quoteReplacement(values.getOrDefault(place.group(1), place.group())));
    }

    /** The CPU time of the program that gave an estimate; 0 if none did. */
    public static double cpuSeconds(Estimate estimate) {
        return estimate.trace().stream()
                .mapToDouble(step -> step.diagnostics().getOrDefault(TrialServer.CPU_SECONDS, 0.0))
                .sum();
    }

    /** Whether its command holds {@code {key}}. */
    public boolean hasPlaceholder(String key) {
        return arguments.stream().anyMatch(word -> word.contains("{" + key + "}"));
    }

    /** Its row in a comparison. These words fill its command, and then any tuned values do. */
    public Method row(Map<String, String> words) {
        return Methods.onFeatures(new Method(
                name,
                "The program " + Program.quote(arguments),
                Method.Origin.ADDED,
                name,
                List.of(),
                context -> Optional.empty(),
                context -> new Estimator() {
                    @Override
                    public Estimate estimate(Task task) {
                        Map<String, String> values = new TreeMap<>(words);
                        context.values().forEach((key, value) -> values.putIfAbsent(key, Numeral.written(value)));
                        List<String> local = arguments.stream()
                                .map(word -> Optional.ofNullable(files.get(word))
                                        .map(file -> file.local().toString())
                                        .orElseGet(() -> filled(word, values)))
                                .toList();
                        try (Dialogue dialogue = new Dialogue(
                                new Program(
                                        local,
                                        List.of(),
                                        () -> Path.of("").toAbsolutePath(),
                                        timeout == null ? BUSY : timeout),
                                timeout == null ? IDLE : timeout.multipliedBy(2))) {
                            return new TrialServer(task, dialogue).run();
                        }
                    }

                    @Override
                    public boolean weighsChoices() {
                        return true;
                    }

                    @Override
                    public boolean heedsInputs() {
                        return true;
                    }
                },
                estimate -> new Method.Reading(estimate.theta(), estimate.simulations())));
    }
}
