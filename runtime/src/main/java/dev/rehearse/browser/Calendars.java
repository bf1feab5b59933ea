package dev.rehearse.browser;

import dev.rehearse.text.Resources;

/** The script that reads date pickers. */
public final class Calendars {
    /** Source to follow {@link Query#library}. */
    public static final String LIBRARY = Resources.text(Calendars.class, "calendar.js");

    private Calendars() {}
}
