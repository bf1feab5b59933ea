package dev.rehearse.compat.docdetective;

/** A step needs what Rehearse does not have, such as a native app. Its test is skipped, with a warning that names it. */
public final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** @param what such as "Native apps are" */
    Unsupported(String what) {
        super(what + " unsupported, so this test is skipped.");
    }
}
