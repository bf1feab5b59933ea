package dev.rehearse.browser;

/**
 * Something that went wrong in the app after an action.
 *
 * @param message whole sentences that name the request or the error
 */
public record Trouble(Kind kind, String message) {
    public enum Kind {
        /** The tab shows a page that is missing or broken, which no later check can make right. */
        ERROR_PAGE,
        /** The app did not take the action. */
        REFUSAL,
        /** The action ended on a sign-in page that it did not ask for. */
        SIGN_IN,
        /** It looks like trouble, and may be none. */
        SUSPICION
    }
}
