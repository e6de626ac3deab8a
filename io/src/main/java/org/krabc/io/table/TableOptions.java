package org.krabc.io.table;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * Settles what a file leaves open.
 *
 * @param decimal the decimal mark, a point or a comma
 * @param sheet the sheet of a workbook
 * @param encoding of a text that has no byte-order mark
 */
public record TableOptions(Optional<Character> decimal, Optional<String> sheet, Charset encoding) {
    public static final TableOptions NONE =
            new TableOptions(Optional.empty(), Optional.empty(), StandardCharsets.UTF_8);
}
