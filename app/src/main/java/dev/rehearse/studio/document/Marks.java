package dev.rehearse.studio.document;

import dev.rehearse.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;

/** The marks of one file. They outlive its editor, so that a guide opened after a run shows that run. */
public final class Marks {
    private final List<Mark> marks = new ArrayList<>();
    private final IntegerProperty revision = new SimpleIntegerProperty();

    /** When the marks were last known to fit the file's text. */
    private long fittedMillis;

    void fitNow() {
        fittedMillis = System.currentTimeMillis();
    }

    /** Drops the marks of a file that changed while it was not open, since their places are then unknown. */
    void keepUnlessChanged(Stamp file) {
        if (file.modifiedMicros() / 1000 > fittedMillis) {
            remove(mark -> true);
        }
    }

    public Mark add(Mark.Kind kind, int start, int end) {
        fitNow();
        Mark mark = new Mark(kind, start, end);
        marks.add(mark);
        changed();
        return mark;
    }

    public void set(Mark mark, Mark.Kind kind, String note) {
        mark.set(kind, note);
        changed();
    }

    /** Sets a verdict that holds for the step as it is written now. */
    public void setAfresh(Mark mark, Mark.Kind kind, String note) {
        mark.forgetEdits();
        set(mark, kind, note);
    }

    public boolean remove(Predicate<Mark> unwanted) {
        boolean any = marks.removeIf(unwanted);
        if (any) {
            changed();
        }
        return any;
    }

    public Stream<Mark> shown() {
        return marks.stream().filter(Mark::isShown);
    }

    /** Counts changes to what the marks say. Marks that only move with the text are no change. */
    public ReadOnlyIntegerProperty revision() {
        return revision;
    }

    void follow(Edit edit) {
        marks.forEach(mark -> mark.follow(edit));
    }

    private void changed() {
        revision.set(revision.get() + 1);
    }
}
