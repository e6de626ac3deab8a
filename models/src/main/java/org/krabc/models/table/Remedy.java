package org.krabc.models.table;

/** What the user can do about a question that a file leaves open. */
enum Remedy {
    /** Answer it in the problem file, which is where {@link TableOptions} come from. */
    SET_OPTION,
    /** There is nowhere to answer it. */
    EDIT_FILE;

    String forAmbiguous(String numeral) {
        return this == SET_OPTION
                ? "say which mark is the decimal one with decimal = \".\" or decimal = \",\" under [data]"
                : "write whole numbers with no mark between thousands, and a decimal as " + numeral + "0";
    }

    String forDoubtfulHeader() {
        return this == SET_OPTION
                ? "mend the value, or say what the line is with header = true or header = false under [data]"
                : "mend the value, or put a line of plain names above it";
    }

    String forSeveralSheets(String first) {
        return this == SET_OPTION
                ? "choose one with sheet = \"" + first + "\" under [data]"
                : "save the one that you mean as a file of its own";
    }
}
