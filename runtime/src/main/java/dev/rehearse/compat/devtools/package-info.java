/** The flows of Chrome's Recorder panel, which are converted to guides. */
@NullMarked
package dev.rehearse.compat.devtools;

import org.jspecify.annotations.NullMarked;
