package org.krabc.models.pedestrian;

/** Is told where everybody was, piece by piece. One person's pieces come in order, and leave no gap. */
interface Observer {

    /** Someone moved evenly along their lane, or stood still on it, from one time up to but not including another. */
    void saw(Walker walker, double fromMetres, double toMetres, double fromTime, double toTime);

    /** Whether it needs to hear of the rest of someone's present lane. */
    default boolean follows(Walker walker) {
        return true;
    }

    /** Someone reached their goal. */
    default void arrived(Walker walker, double time) {}
}
