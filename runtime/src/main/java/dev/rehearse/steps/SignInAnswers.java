package dev.rehearse.steps;

import dev.rehearse.browser.SignInPages;
import java.util.regex.Pattern;

/** Tells a sign-in page that came in place of a file or of data, where no tab shows it. */
public final class SignInAnswers {
    private static final Pattern PAGE =
            Pattern.compile("(?is)\\s*+<(!doctype html|html|head|body|form|meta|title|h1|!--)");
    private static final Pattern PASSWORD_FIELD =
            Pattern.compile("(?i)<input\\b[^<>]{0,500}\\btype\\s*=\\s*[\"']?password\\b");

    private SignInAnswers() {}

    public static boolean isPage(String body) {
        return PAGE.matcher(body).lookingAt();
    }

    /** @param asked the address or the words of what the step wanted, which may itself be about signing in or out */
    public static boolean isUnasked(String asked, String reachedUrl, String body) {
        boolean signsIn = SignInPages.isAddress(reachedUrl)
                || PASSWORD_FIELD.matcher(body).results().count() == 1;
        return signsIn && !SignInPages.isMentionedIn(asked) && !SignInPages.isAddress(asked);
    }
}
