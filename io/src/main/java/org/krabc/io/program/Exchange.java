package org.krabc.io.program;

import java.util.List;
import org.krabc.data.Data;

/**
 * One call of a simulator, for a person to look at.
 *
 * @param given the command, with any files that were written for it, or the request
 * @param answer the text that came back
 * @param matching how its columns and rows were matched with the observed ones
 */
public record Exchange(String given, String answer, List<String> matching, Data data) {}
