/** Turns other tools' tests, and flows of Chrome's Recorder, into native files. */
package dev.rehearse.convert;
