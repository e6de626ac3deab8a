package org.krabc.fit.internal.problem;

import org.krabc.io.Remedies;

/** Remedies by the keys of the [data] section. */
record DataKeys() implements Remedies {
    private static final String WHERE = " under [data]";

    @Override
    public String forAmbiguous(String numeral) {
        return "say which mark is the decimal one with decimal = \".\" or decimal = \",\"" + WHERE;
    }

    @Override
    public String forGarbledText() {
        return "name the file's encoding" + WHERE + ", as in encoding = \"windows-1252\", or save it as UTF-8";
    }

    @Override
    public String forDoubtfulHeader() {
        return "say what the line is with header = true or header = false" + WHERE;
    }

    @Override
    public String forSeveralSheets(String first) {
        return "choose one with sheet = \"" + first + "\"" + WHERE;
    }

    @Override
    public String forVaryingRows() {
        return "add rows = \"varies\"" + WHERE;
    }

    @Override
    public String forUndeclaredTime(String name) {
        return "add time = \"" + name + "\"" + WHERE;
    }

    @Override
    public String forUnreadCell(String cell) {
        return "put a number there, a limit such as <0.05, or NA if nothing was measured (or add missing = [\"" + cell
                + "\"]" + WHERE + ")";
    }

    @Override
    public String forOtherColumns() {
        return "choose others with columns = [...]" + WHERE;
    }
}
