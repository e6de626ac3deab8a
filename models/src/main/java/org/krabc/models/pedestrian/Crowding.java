package org.krabc.models.pedestrian;

/**
 * How people slow each other. In a steady stream two abreast, with h seconds between one person and the next,
 * CrowdWalk's forces add {@code DRAG / (h - POLE) - RELIEF} seconds to each metre, and no stream has h below
 * {@code LEAST_HEADWAY}. The constants are fitted to the force law, not to simulated output.
 */
final class Crowding {
    static final double FREE_SPEED = 1.02265769;
    static final double SECONDS_PER_METRE = 1 / FREE_SPEED;

    private static final double DRAG = 0.0185;
    private static final double POLE = 1.1;
    private static final double RELIEF = 0.017;
    private static final double LEAST_HEADWAY = 1.157;
    private static final double FREE_HEADWAY = POLE + DRAG / RELIEF;
    /** People keep closer in single file than within a file that has another beside it. */
    private static final double SINGLE_FILE = 1.42;

    /** More than there are people; it only bounds the memory on an odd map. */
    private static final int MOST_SPOTS = 10_000;

    private Crowding() {}

    /** How headways with so many files compare to those of two. */
    static double stretch(int files) {
        return files == 1 ? SINGLE_FILE : 2.0 / files;
    }

    /**
     * When someone leaves a lane: their headway sets their speed, which in turn sets their headway.
     *
     * @param unhindered when they would leave it alone
     * @param ahead when the person before them left it
     */
    static double exitTime(double unhindered, double ahead, double metres, double stretch) {
        double gap = unhindered - ahead;
        if (gap >= stretch * FREE_HEADWAY) {
            return unhindered;
        }
        double b = gap - metres * RELIEF - stretch * POLE;
        double headway = stretch * POLE + 0.5 * (b + Math.sqrt(b * b + 4 * metres * DRAG * stretch));
        double least = stretch * LEAST_HEADWAY;
        return ahead + (headway > least ? headway : least);
    }

    /** How many people a stop holds: they stand a metre apart in each file. */
    static int room(Lane lane) {
        return (int) Math.max(1, Math.min(MOST_SPOTS, Math.round(lane.files() * lane.length())));
    }
}
