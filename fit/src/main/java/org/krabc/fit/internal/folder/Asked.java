package org.krabc.fit.internal.folder;

import java.util.List;

/**
 * Every call that was asked of a queue. Its answer, once told, is in the journal.
 *
 * @param calls as the journal will have them, but for their outcomes
 */
record Asked(int format, TableForm form, List<StoredCall> calls) {
    static final String FILE = "queue.json";
}
