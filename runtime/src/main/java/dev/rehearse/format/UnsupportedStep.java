package dev.rehearse.format;

/** A step needs what Rehearse does not have, such as a native app. Its test is skipped, with a warning that names it. */
public final class UnsupportedStep extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** @param what such as "Native apps are" */
    public UnsupportedStep(String what) {
        super(what + " unsupported, so this test is skipped.");
    }
}
