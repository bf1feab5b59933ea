package dev.rehearse.report;

import java.util.regex.Pattern;

/** Keeps text from pages and documents from acting on a terminal, or on the CI service that reads the log. */
public final class ConsoleText {
    private static final Pattern CONTROL =
            Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069&&[^\\t\\n]]");

    private ConsoleText() {}

    /** Lines after the first are marked as going on, so that none can pose as a line of Rehearse's own. */
    public static String safe(String text) {
        return visible(text.replace("\r\n", "\n"))
                .replaceFirst("^(\\s*:):", "$1 :")
                .replace("\n", "\n  | ");
    }

    static String visible(String text) {
        return CONTROL.matcher(text)
                .replaceAll("\uFFFD")
                .replace("##[", "## [")
                .replace("##vso[", "## vso[")
                .replace("##teamcity[", "## teamcity[");
    }
}
