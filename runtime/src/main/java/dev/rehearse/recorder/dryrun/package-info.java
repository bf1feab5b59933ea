/** Replays a recording against its own traffic, so that it is proved without anything reaching the app. */
@NullMarked
package dev.rehearse.recorder.dryrun;

import org.jspecify.annotations.NullMarked;
