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

    public Mark add(Mark.Kind kind, int start, int end) {
        Mark mark = new Mark(kind, start, end);
        marks.add(mark);
        changed();
        return mark;
    }

    public void set(Mark mark, Mark.Kind kind, String note) {
        mark.set(kind, note);
        changed();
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
