package org.krabc.io.table;

import java.util.Optional;

/**
 * Settles what a file leaves open.
 *
 * @param decimal the decimal mark, a point or a comma
 * @param sheet the sheet of a workbook
 */
public record TableOptions(Optional<Character> decimal, Optional<String> sheet) {}
