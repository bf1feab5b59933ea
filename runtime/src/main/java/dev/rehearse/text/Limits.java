package dev.rehearse.text;

/** Bounds on what users' input may cost, set well above real use. The manual's page on limits lists them. */
public final class Limits {
    public static final int FILE_BYTES = 32 << 20;
    public static final int NESTING = 50;
    public static final int YAML_ALIASES = 50;
    public static final int DATA_VALUES = 1_000_000;
    public static final int RUN_DEPTH = 20;
    public static final int STEPS_RUN = 100_000;
    public static final int CAPTURED_CHARS = 1 << 20;
    public static final long IMAGE_PIXELS = 50_000_000;
    public static final int ZIP_ENTRIES = 50_000;
    public static final long ZIP_BYTES = 2L << 30;
    public static final int VIDEO_MINUTES = 30;

    private Limits() {}
}
