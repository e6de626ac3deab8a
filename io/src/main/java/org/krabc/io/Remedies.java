package org.krabc.io;

import java.io.Serializable;

/** What a user can do about a question that a file or an output leaves open. A caller that has settings names them. */
public interface Remedies extends Serializable {
    /** For a caller that has none. */
    Remedies PLAIN = new Remedies() {};

    default String forAmbiguous(String numeral) {
        return "write whole numbers with no mark between thousands, and a decimal as " + numeral + "0";
    }

    default String forGarbledText() {
        return "save the file as UTF-8";
    }

    default String forDoubtfulHeader() {
        return "put a line of plain names above it";
    }

    default String forSeveralSheets(String first) {
        return "save the one that you mean as a file of its own";
    }

    default String forVaryingRows() {
        return "mark the data's rows as varying";
    }

    default String forUndeclaredTime(String name) {
        return "give the data their times";
    }

    default String forUnreadCell(String cell) {
        return "put a number there, or NA if nothing was measured";
    }

    default String forOtherColumns() {
        return "fit other columns";
    }
}
