package dev.rehearse.recorder.capture;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.rehearse.data.Value;
import dev.rehearse.wording.ElementWords;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the recorder's scripts say from a frame. A page can forge any of these, so none is trusted. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = PageMessage.Started.class, name = "hello"),
    @JsonSubTypes.Type(value = PageMessage.FrameEntered.class, name = "entered"),
    @JsonSubTypes.Type(value = PageMessage.CommandGiven.class, name = "command"),
    @JsonSubTypes.Type(value = PageMessage.Pointed.class, name = "pointed"),
    @JsonSubTypes.Type(value = PageMessage.HistoryMoved.class, name = "history"),
    @JsonSubTypes.Type(value = PageMessage.ScriptFailed.class, name = "trouble"),
    @JsonSubTypes.Type(value = PageMessage.StepTaken.class, name = "step"),
    @JsonSubTypes.Type(value = PageMessage.FilesRead.class, name = "files"),
    @JsonSubTypes.Type(value = PageMessage.Retracted.class, name = "retract"),
    @JsonSubTypes.Type(value = PageMessage.DialogAnswered.class, name = "dialog"),
    @JsonSubTypes.Type(value = PageMessage.Viewed.class, name = "view"),
    @JsonSubTypes.Type(value = PageMessage.ResultsSeen.class, name = "results"),
    @JsonSubTypes.Type(value = PageMessage.FormRefused.class, name = "refused"),
    @JsonSubTypes.Type(value = PageMessage.Unrecorded.class, name = "unrecorded")
})
public sealed interface PageMessage {
    /** The scripts have started in a document, and want to know the recorder's state. */
    record Started() implements PageMessage {}

    /** The scripts could not start in a document, so nothing that is done there is seen. No page says this itself. */
    record NotStarted(String reason) implements PageMessage {}

    /** The person has come to this frame. */
    record FrameEntered() implements PageMessage {}

    record CommandGiven(RecorderCommand command) implements PageMessage {}

    /**
     * An element was chosen by pointing at it. Of what a check can say of it, it has what applies.
     *
     * @param lead hovers and scrolling, without which the element is not there
     * @param pattern what matches its text also when the time in that has changed
     */
    record Pointed(
            Value.Table target,
            ElementWords words,
            List<PageStep> lead,
            @Nullable Integer timeout,
            String text,
            @Nullable String pattern,
            @Nullable String value,
            @Nullable Boolean checked)
            implements PageMessage {}

    /** The app itself went through the tab's history. */
    record HistoryMoved() implements PageMessage {}

    record ScriptFailed(String message) implements PageMessage {}

    record StepTaken(PageStep step) implements PageMessage {}

    /** An upload again, now with its files' contents. */
    record FilesRead(PageStep step) implements PageMessage {}

    /** The step with this key is taken back, if it is the last. */
    record Retracted(String key) implements PageMessage {}

    /** @param input what was entered into a prompt */
    record DialogAnswered(
            boolean accepted, String message, @Nullable String input) implements PageMessage {}

    /** What the picture of the step with this key needs. */
    record Viewed(String key, PageView view) implements PageMessage {}

    /** @param key that of the step which led to them; empty from a new document, which does not know it */
    record ResultsSeen(String key, List<PageResult> results) implements PageMessage {}

    /** The browser did not send a form, since a field is not filled in as it must be. */
    record FormRefused() implements PageMessage {}

    /** The app has taken an input for which there is no step. */
    record Unrecorded(What what) implements PageMessage {
        public enum What {
            /** Keys that went into a closed shadow root. */
            SEALED_FIELD,
            /** A drop from another frame, or from the desktop. */
            DROP_FROM_OUTSIDE
        }
    }
}
