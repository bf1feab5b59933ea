package dev.rehearse.studio.ui;

/** One answer to a question or a notice. The first of several is the suggested one. */
public record Choice(String label, Runnable action) {
    public static final Choice CANCEL = new Choice("Cancel", () -> {});
}
