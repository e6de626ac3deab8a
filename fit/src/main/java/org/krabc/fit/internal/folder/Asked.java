package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;

/**
 * Every call that was asked of a queue. Its answer, once told, is in the journal.
 *
 * @param calls as the journal will have them, but for their outcomes
 * @param cut those whose answer ended a file in mid-line, and so gives way to a later one
 */
record Asked(
        int format,
        TableForm form,
        List<StoredCall> calls,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Integer> cut) {
    static final String FILE = "queue.json";
}
