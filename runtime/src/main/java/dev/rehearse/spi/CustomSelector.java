package dev.rehearse.spi;

/** Gives a meaning to targets written as {@code prefix/value}. */
public interface CustomSelector {
    /** Without the slash. */
    String prefix();

    /** The CSS selector, or the selector with a built-in prefix, that a value stands for. */
    String select(String value);
}
