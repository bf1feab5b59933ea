package dev.rehearse.recorder.capture;

/** What the person asks of the recorder, in the studio or on the toolbar in the page. */
public enum RecorderCommand {
    PAUSE,
    RESUME,
    UNDO,
    /** The next click chooses an element whose text is checked. */
    TEXT,
    /** The next click chooses a field whose value is checked. */
    VALUE,
    /** The next click chooses an element that must be there. */
    PRESENCE,
    /** The next click chooses an element for a picture. */
    ELEMENT,
    /** A picture of the page is taken now. */
    PAGE,
    /** No element is chosen after all. */
    CANCEL,
    STOP
}
