package dev.rehearse.video;

/**
 * What the screen shows from one moment on.
 *
 * @param tick that moment, in frames since the start
 */
record Frame(long tick, byte[] jpeg) {}
