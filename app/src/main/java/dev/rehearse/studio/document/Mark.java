package dev.rehearse.studio.document;

import dev.rehearse.result.Status;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.Edit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** A range of a document that follows its text through edits, with what the gutter shows for it. */
public final class Mark {
    /** In rising order of importance, for lines that have several. */
    public enum Kind {
        /** Only holds a place. */
        PLACE(null, ""),
        UNCOVERED(Feather.PLUS_SQUARE, "No step backs this"),
        BREAKPOINT(null, "Breakpoint"),
        SKIPPED(Feather.MINUS_CIRCLE, "Skipped"),
        PASS(Feather.CHECK, "Passed"),
        WARNING(Feather.ALERT_TRIANGLE, "Warning"),
        FAIL(Feather.X_OCTAGON, "Failed"),
        RUNNING(Feather.LOADER, "Running"),
        PAUSED(Feather.ARROW_RIGHT, "Next step");

        private final @Nullable Feather glyph;
        private final String label;

        Kind(@Nullable Feather glyph, String label) {
            this.glyph = glyph;
            this.label = label;
        }

        public static Kind of(Status status) {
            return valueOf(status.name());
        }

        public boolean isOfRun() {
            return compareTo(SKIPPED) >= 0;
        }

        public String label() {
            return label;
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Each kind has its own shape, so that none is told by colour alone. */
        public FontIcon icon() {
            FontIcon icon = Controls.icon(glyph == null ? Feather.CIRCLE : glyph, "mark", id());
            icon.setAccessibleText(label);
            return icon;
        }
    }

    private int start;
    private int end;
    private Kind kind;
    private String note = "";
    private boolean edited;
    private boolean gone;

    Mark(Kind kind, int start, int end) {
        this.kind = kind;
        this.start = start;
        this.end = end;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public Kind kind() {
        return kind;
    }

    public String note() {
        return note;
    }

    /** Whether its text has been deleted. */
    public boolean isGone() {
        return gone;
    }

    /** A pass is shown only while the step is still the one that passed. */
    public boolean isShown() {
        return !gone && kind != Kind.PLACE && !(edited && kind == Kind.PASS);
    }

    void set(Kind newKind, String newNote) {
        kind = newKind;
        note = newNote;
    }

    void forgetEdits() {
        edited = false;
    }

    void follow(Edit edit) {
        int growth = edit.replacement().length() - (edit.end() - edit.start());
        if (edit.end() <= start) {
            start += growth;
            end += growth;
        } else if (edit.start() < end) {
            edited = true;
            gone |= edit.start() <= start && edit.end() >= end;
            start = Math.min(start, edit.start());
            end = Math.max(end + growth, edit.start() + edit.replacement().length());
        }
    }
}
