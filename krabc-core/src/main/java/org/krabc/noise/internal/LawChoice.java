package org.krabc.noise.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.data.Data;
import org.krabc.noise.Noise.Part;
import org.krabc.noise.internal.Term.Kind;

/** Chooses the law of the residuals about a curve: it adds, drops or swaps one term at a time, while the penalised likelihood gains. */
public final class LawChoice {
    /** Fewer residuals tell no law from another. */
    private static final int LEAST_FREEDOM = 8;

    /** In twice the log likelihood: what a misfit must win by, since slowly drifting noise often looks like one. */
    private static final double LEAD = 1;

    private static final double CLEAR_LEAD = 4;
    private static final int FEWEST_UNITS = 4;
    private static final int MOST_SIZES = 8;
    /** The groups' own parameters are looked for among so many. */
    private static final int MOST_SLOPES = 8;

    private final Curve curve;
    private final Set<Part> declared;
    private final Map<SortedSet<Term>, NoiseLaw> tried = new LinkedHashMap<>();

    private LawChoice(Curve curve, Set<Part> declared) {
        this.curve = curve;
        this.declared = declared;
    }

    /**
     * The best law, or none if the residuals are plain.
     *
     * @param declared the parts that it must have, and no others; empty if it is free
     * @param before where the search starts
     */
    public static Optional<NoiseLaw> of(Curve curve, Set<Part> declared, Optional<NoiseLaw> before) {
        if (curve.freedom() < (declared.isEmpty() ? LEAST_FREEDOM : 1)) {
            return Optional.empty();
        }
        return Optional.of(new LawChoice(curve, declared).search(before))
                .filter(law -> !law.parts().isEmpty());
    }

    /** Whether a smooth misfit and independent errors explain the residuals better than this law's correlation does. */
    public static boolean hidesMisfit(NoiseLaw law) {
        SortedSet<Term> rival = new TreeSet<>(law.terms);
        boolean correlated =
                rival.removeIf(term -> List.of(Part.CORRELATED, Part.CUMULATIVE).contains(term.kind().part));
        rival.removeIf(term -> term.kind().part == Part.COUNTS);
        rival.add(Kind.BEND.term());
        return correlated && new NoiseLaw(law.curve, rival).cost() + LEAD < law.cost();
    }

    /** Why these data cannot have these parts, if they cannot. */
    public static Optional<String> obstacle(Data data, Set<Part> parts) {
        if (parts.isEmpty() || parts.equals(Set.of(Part.PLAIN))) {
            return Optional.empty();
        }
        if (data.rows() < 2
                || data.rowsVary()
                || IntStream.range(0, data.columns()).anyMatch(j -> data.error(0, j) > 0)) {
            return Optional.of("a summary, rows that vary and data with known errors have no law to choose");
        }
        if (parts.contains(Part.PLAIN)
                || parts.containsAll(Set.of(Part.CORRELATED, Part.CUMULATIVE))
                || (parts.contains(Part.COUNTS)
                        && !Set.of(Part.COUNTS, Part.CUMULATIVE).containsAll(parts))) {
            return Optional.of(
                    "plain goes with no other part, counts only with cumulative, and that not with correlated");
        }
        Set<Part> possible = new TreeSet<>();
        offers(Readings.of(data), 0, parts).forEach(term -> possible.add(term.kind().part));
        return parts.stream()
                .sorted()
                .filter(part -> !possible.contains(part))
                .findFirst()
                .map(part -> "'" + part + "' needs "
                        + switch (part) {
                            case COUNTS -> "whole numbers of 0 or more, which never fall if they are cumulative";
                            case GROUPS ->
                                "at least " + FEWEST_UNITS + " groups of several values, none of them censored";
                            default -> "a series with no censored value";
                        });
    }

    private NoiseLaw search(Optional<NoiseLaw> before) {
        List<Term> offers = offers(curve.readings(), Math.min(MOST_SLOPES, curve.slopes().length), declared);
        SortedSet<Term> first = new TreeSet<>(declared.stream()
                .flatMap(part ->
                        offers.stream().filter(term -> term.kind().part == part).limit(1))
                .toList());
        List<SortedSet<Term>> next = new ArrayList<>(List.of(first));
        before.ifPresent(law -> next.add(law.terms));
        // Totals whose increases grow with the curve are two moves from plain, and no single move leads there.
        offers.stream()
                .filter(term -> term.kind().setsVariances() && offers.contains(Kind.INCREASES.term()))
                .forEach(term -> next.add(new TreeSet<>(List.of(term, Kind.INCREASES.term()))));
        for (SortedSet<Term> current = before.map(law -> law.terms).orElse(first); ; ) {
            for (Term term : offers) {
                next.add(toggled(current, term));
            }
            next.stream()
                    .filter(terms -> isAllowed(terms) || terms.equals(first))
                    .forEach(terms -> tried.computeIfAbsent(terms, any -> new NoiseLaw(curve, terms)));
            NoiseLaw best = tried.values().stream()
                    .min(Comparator.comparingDouble(NoiseLaw::cost))
                    .orElseThrow();
            if (best.terms.equals(current)) {
                return orCumulative(best);
            }
            current = best.terms;
        }
    }

    /**
     * About a fitted curve, errors that add up often look merely correlated, and would then give intervals that are far too narrow.
     * So where the curve could be a total, correlation has to win clearly.
     */
    private NoiseLaw orCumulative(NoiseLaw best) {
        boolean total =
                Arrays.stream(curve.readings().increases(curve.values())).allMatch(increase -> increase >= 0);
        return tried.values().stream()
                .filter(law -> total && best.terms.contains(Kind.MEMORY.term()))
                .filter(law -> law.terms.contains(Kind.INCREASES.term()) && law.cost() < best.cost() + CLEAR_LEAD)
                .min(Comparator.comparingDouble(NoiseLaw::cost))
                .orElse(best);
    }

    private boolean isAllowed(SortedSet<Term> terms) {
        return declared.isEmpty()
                || declared.equals(terms.stream()
                        .map(term -> term.kind().part)
                        .filter(part -> part != Part.PLAIN)
                        .collect(Collectors.toSet()));
    }

    /** The terms without this one, or else with it and without those that it rules out. */
    private static SortedSet<Term> toggled(SortedSet<Term> terms, Term term) {
        SortedSet<Term> other = new TreeSet<>(terms);
        Kind kind = term.kind();
        if (other.remove(term)) {
            other.removeIf(each -> kind == Kind.MEMORY && each.kind() == Kind.NUGGET);
            return other;
        }
        other.removeIf(each -> (kind.setsVariances() && each.kind().setsVariances())
                || Set.of(Part.CORRELATED, Part.CUMULATIVE).equals(EnumSet.of(kind.part, each.kind().part))
                || (kind.part == Part.COUNTS && each.kind() != Kind.INCREASES));
        // Counts are independent, so with any other term they give way to a variance that is a power of the curve.
        if (kind != Kind.INCREASES && other.removeIf(each -> each.kind().part == Part.COUNTS)) {
            other.add(Kind.POWER.term());
        }
        other.addAll(kind == Kind.NUGGET ? List.of(Kind.MEMORY.term(), term) : List.of(term));
        return other;
    }

    /** The terms that these data could have. A censored cell has no innovation, so it rules out all dependence. */
    private static List<Term> offers(Readings readings, int slopes, Set<Part> declared) {
        List<Kind> kinds = new ArrayList<>(List.of(Kind.PROPORTIONAL, Kind.POWER, Kind.STUDENT));
        boolean rising = Arrays.stream(readings.increases(readings.values())).allMatch(increase -> increase >= 0);

        if (readings.grain() == 1
                && Arrays.stream(readings.values()).allMatch(value -> value >= 0)
                && (rising || !declared.contains(Part.CUMULATIVE))) {
            kinds.addAll(List.of(Kind.POISSON, Kind.NEGATIVE_BINOMIAL));
        }
        int labels = Readings.distinct(readings.labels());
        if (labels > 1 && labels <= MOST_SIZES) {
            kinds.add(Kind.SIZES);
        }
        if (readings.areTimed() && !readings.areCensored()) {
            kinds.addAll(List.of(Kind.MEMORY, Kind.NUGGET, Kind.INCREASES));
        }
        int units = Readings.distinct(readings.units());
        boolean grouped = units >= FEWEST_UNITS && 2 * units <= readings.count() && !readings.areCensored();
        if (grouped) {
            kinds.addAll(List.of(Kind.OFFSET, Kind.GAIN));
        }
        return Stream.concat(
                        kinds.stream().map(Kind::term),
                        IntStream.range(0, grouped ? slopes : 0).mapToObj(j -> new Term(Kind.SLOPE, j)))
                .toList();
    }
}
