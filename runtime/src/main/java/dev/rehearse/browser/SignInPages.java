package dev.rehearse.browser;

import java.util.regex.Pattern;

/** Tells a sign-in page by its address, and a step that is about one by its words. */
public final class SignInPages {
    private static final Pattern ADDRESS =
            Pattern.compile("(?i)[/._-](log[-_]?[io]n|sign[-_]?[io]n|sso|authorize|sessions?/new)(?![a-z])");
    private static final Pattern WORDS =
            Pattern.compile("(?i)(?<![a-z])(log|sign)(ged|ed)?[-_ ]?(in|on|out|off)(?![a-z])");

    private SignInPages() {}

    /** A page often names the one that it came from in its query, so that is left out. */
    public static boolean isAddress(String url) {
        return ADDRESS.matcher(url.replaceAll("\\?[^#]*", "")).find();
    }

    /** What to do about an address that answers with an error. */
    public static String remedyFor(int status) {
        return switch (status) {
            case 401 ->
                "It asks for a login. Set “httpCredentials” or “headers” under “browser” or, if that answer is expected, list it under “statusCodes”.";
            case 407 -> "The proxy asks for a login. Give “proxy” under “browser” a “username” and a “password”.";
            default -> "Correct the address or, if that answer is expected, list it under “statusCodes”.";
        };
    }

    /** Whether a text speaks of signing in or out. */
    public static boolean isMentionedIn(String text) {
        return WORDS.matcher(text).find();
    }
}
