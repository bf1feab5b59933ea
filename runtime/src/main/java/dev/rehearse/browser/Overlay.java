package dev.rehearse.browser;

import com.microsoft.playwright.Locator;
import dev.rehearse.text.Resources;

/** Draws over a page for the person who watches it. Captures hide what is drawn, and targets never match it. */
public final class Overlay {
    /** Source that declares the drawing functions. */
    public static final String LIBRARY = Resources.text(Overlay.class, "overlay.js");

    private Overlay() {}

    /** Outlines the matches for a moment, and brings the first into view. */
    public static void flash(Locator matches) {
        MatchScripts.run(matches, "elements => {" + LIBRARY + "\nflash(elements);}", null);
    }
}
