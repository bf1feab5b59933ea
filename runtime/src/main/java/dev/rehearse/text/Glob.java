package dev.rehearse.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Patterns with {@code *}, {@code **}, {@code ?} and {@code {a,b}}, which mean the same on every system. */
public final class Glob {
    private static final Pattern PART = Pattern.compile("\\*\\*/|\\*\\*|\\*|\\?|\\{([^{}]*)}|.", Pattern.DOTALL);

    private Glob() {}

    /** For paths with forward slashes. A folder stands for all that is in it, and a bare name matches at any depth. */
    public static Pattern ofPath(String glob) {
        String trimmed = glob.replace('\\', '/').replaceAll("/+$", "");
        String start = trimmed.contains("/") ? "" : "(.*/)?";
        return Pattern.compile(
                trimmed.equals(".") ? ".*" : start + regex(trimmed.replaceAll("^\\.?/", ""), "[^/]") + "(/.*)?");
    }

    /** For addresses, in which a question mark is itself. */
    public static Pattern ofUrl(String glob) {
        return Pattern.compile(regex(glob, "\\?"));
    }

    private static String regex(String glob, String questionMark) {
        return PART.matcher(glob)
                .replaceAll(part -> Matcher.quoteReplacement(
                        switch (part.group()) {
                            case "**/" -> "(.*/)?";
                            case "**" -> ".*";
                            case "*" -> "[^/]*";
                            case "?" -> questionMark;
                            default ->
                                part.group(1) == null
                                        ? Pattern.quote(part.group())
                                        : Stream.of(part.group(1).split(",", -1))
                                                .map(choice -> regex(choice, questionMark))
                                                .collect(Collectors.joining("|", "(", ")"));
                        }));
    }
}
