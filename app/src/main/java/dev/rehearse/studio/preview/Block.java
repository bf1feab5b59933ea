package dev.rehearse.studio.preview;

/** A part of the preview that is replaced as a whole. Its {@code data-line} attributes count from {@code line}. */
record Block(int line, String html) {}
