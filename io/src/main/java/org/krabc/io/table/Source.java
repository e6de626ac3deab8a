package org.krabc.io.table;

import java.io.IOException;
import java.util.function.Predicate;

/** Lines of cells that can be gone through more than once. */
interface Source {

    /** Gives the visitor each line that is not blank, until it answers false. */
    void scan(Predicate<Line> visitor) throws IOException;

    /** What stands between the cells, or 0 if they are a workbook's. */
    char separator();

    /** Whether it is text that ends in the middle of a line. */
    boolean lacksLineEnd() throws IOException;
}
