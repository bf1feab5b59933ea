package dev.rehearse.recorder.capture;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * What the recorder's scripts are to do.
 *
 * @param pointing what an element is being chosen for: a {@link RecorderCommand}'s name, {@code pick} or {@code cover}
 * @param pictures whether each step gets a picture
 * @param dryRun whether one will follow, which may need other targets for a step
 */
public record PageState(Mode mode, String pointing, boolean toolbar, boolean pictures, boolean dryRun) {
    public enum Mode {
        @JsonProperty("record")
        RECORD,
        @JsonProperty("pause")
        PAUSE,
        @JsonProperty("point")
        POINT
    }

    PageState withoutToolbar() {
        return new PageState(mode, pointing, false, pictures, dryRun);
    }
}
