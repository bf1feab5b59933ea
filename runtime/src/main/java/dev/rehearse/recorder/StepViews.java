package dev.rehearse.recorder;

import com.microsoft.playwright.Frame;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.recorder.capture.PageView;
import dev.rehearse.recorder.capture.RecentFrames;
import dev.rehearse.recorder.writing.EntryWriter;
import dev.rehearse.recorder.writing.Transcript;
import java.util.List;
import java.util.Optional;

/** Gives a step its picture when the page has said where its element is. */
final class StepViews implements AutoCloseable {
    private final RecentFrames frames;
    private final StepPictures pictures;
    private final EntryWriter writer;
    private final Tabs tabs;

    StepViews(RecentFrames frames, StepPictures pictures, EntryWriter writer, Tabs tabs) {
        this.frames = frames;
        this.pictures = pictures;
        this.writer = writer;
        this.tabs = tabs;
    }

    /** A field is pictured once it is filled, and anything else before it is used. */
    void picture(Transcript.Item item, Frame frame, List<Target> around, PageView view) {
        Step own = item.own().steps().get(0);
        Optional<Target> target = own.fields().optionalTarget();
        if (target.isEmpty()) {
            return;
        }
        if (item.picture().isEmpty()) {
            Value.Table framed = view.label() == null ? target.get().values() : writer.target(view.label(), around);
            item.addPicture(
                    pictures.outlined(
                            target.get().values(), framed, item.report().words(), tabs.title(frame.page())),
                    own.is(ActionSpec.Trait.ENTERS_TEXT));
        }
        frames.of(frame.page()).ifPresent(drawn -> pictures.cut(item.picture().orElseThrow(), drawn, frame, view));
    }

    @Override
    public void close() {
        frames.close();
    }
}
