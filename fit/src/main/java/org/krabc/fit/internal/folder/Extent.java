package org.krabc.fit.internal.folder;

/**
 * A table of numbers in the file of outputs.
 *
 * @param at the offset of its first byte
 * @param bytes its compressed length
 */
public record Extent(long at, int bytes, int rows, int columns) {

    /** Refuses what no file can hold. */
    public Extent {
        if (at < 0 || bytes < 1 || rows < 0 || columns < 1) {
            throw new IllegalArgumentException("the place or size of its output is out of range");
        }
    }
}
