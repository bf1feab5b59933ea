package dev.rehearse.browser;

/** What a page is to be ready for, which decides how much of its pending work is awaited. */
public enum Readiness {
    /** The next action: data and scripts have arrived, and a debounce has passed. */
    TO_ACT,
    /** Being left or closed: whatever the input has set off within a second, such as an autosave, is done too. */
    TO_LEAVE,
    /** Being judged by how it looks: also what its loading has set off is done. */
    TO_LOOK
}
