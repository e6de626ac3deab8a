package org.krabc.fit.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** A place in the text of an {@link Expression}. Spaces before a token mean nothing. */
final class Scanner {
    private final String text;
    private int at;

    Scanner(String text) {
        this.text = text;
    }

    boolean isAtEnd() {
        skipSpaces();
        return at == text.length();
    }

    /** Takes the first of these names that stands here whole, if what follows it starts as the pattern says. */
    Optional<String> name(List<String> names, Pattern follower) {
        skipSpaces();
        Optional<String> found = names.stream()
                .filter(name -> text.startsWith(name, at) && !goesOn(at + name.length()))
                .findFirst()
                .filter(name -> follower.matcher(text)
                        .region(at + name.length(), text.length())
                        .lookingAt());
        at += found.map(String::length).orElse(0);
        return found;
    }

    boolean takes(String sign) {
        skipSpaces();
        boolean there = text.startsWith(sign, at);
        at += there ? sign.length() : 0;
        return there;
    }

    Optional<Matcher> next(Pattern pattern) {
        skipSpaces();
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        at = matcher.end();
        return Optional.of(matcher);
    }

    String place() {
        return at < text.length() ? "at '" + StringUtils.abbreviate(text.substring(at), 20) + "'" : "at its end";
    }

    private void skipSpaces() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private boolean goesOn(int end) {
        return end < text.length()
                && (Character.isLetterOrDigit(text.charAt(end)) || "_.(".indexOf(text.charAt(end)) >= 0);
    }
}
