package dev.rehearse.recorder;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.KeyboardModifier;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.recorder.capture.PageLink;
import dev.rehearse.recorder.capture.PageMessage;
import dev.rehearse.recorder.writing.EntryWriter;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.recorder.writing.Transcript;
import dev.rehearse.steps.Pointer;
import dev.rehearse.wording.ElementWords;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes each step's picture while the page holds back the writer's click or key, and then gives that input again. */
final class Holds {
    private final LiveState browser;
    private final PageLink link;
    private final EntryWriter writer;
    private final StepPictures stepPictures;
    private final Transcript transcript;
    private @Nullable RecordedEntry upcoming;

    Holds(LiveState browser, PageLink link, EntryWriter writer, StepPictures stepPictures, Transcript transcript) {
        this.browser = browser;
        this.link = link;
        this.writer = writer;
        this.stepPictures = stepPictures;
        this.transcript = transcript;
    }

    void serve(Frame frame, PageMessage.InputHeld request, String title) {
        List<Target> frames = link.framesAround(frame);
        try {
            discardUnused();
            if (request.afterEntry()) {
                pictureLastEntry(title);
            }
            if (request.target() != null) {
                upcoming = stepPictures.element(
                        writer.target(request.target(), frames),
                        writer.target(Objects.requireNonNullElse(request.label(), request.target()), frames),
                        Objects.requireNonNullElse(request.words(), ElementWords.NONE),
                        title,
                        true);
            }
        } finally {
            browser.session().ifPresent(session -> session.dialogs().leaveToUser(true));
            link.ask(frame, "release")
                    .map(json -> Json.read(json.toString()).asList())
                    .orElse(List.of())
                    .forEach(input -> browser.attempt(() -> give(frame.page(), (Value.Table) input, frames)));
        }
    }

    /** A field is pictured once it is filled, and anything else before it is clicked. */
    void pictureLastEntry(String title) {
        transcript
                .last()
                .filter(item -> item.is(ActionSpec.Trait.ENTERS_TEXT)
                        && item.pictureText().isEmpty())
                .ifPresent(item -> item.own()
                        .steps()
                        .get(0)
                        .fields()
                        .optionalTarget()
                        .ifPresent(target -> {
                            RecordedEntry picture = stepPictures.element(
                                    target.values(), item.report().words(), title, true);
                            transcript.amend(
                                    last -> last.adding(List.of(), picture.steps(), "", picture.pictureText()));
                        }));
    }

    private static void give(Page page, Value.Table input, List<Target> frames) {
        if (input.has("key")) {
            page.keyboard().press(input.text("key").orElseThrow());
            return;
        }
        Fields fields = new Fields(input, List.of(Pointer.position("position", "")));
        Target target = new Target(input.table("target"))
                .with(
                        "frame",
                        frames.isEmpty()
                                ? null
                                : frames.stream().map(Target::values).toList());
        Locator element = Query.locator(page, target, Query.Purpose.POINT);
        element.click(Pointer.clickAt(fields, "position", element)
                .setForce(true)
                .setClickCount(fields.integer("count"))
                .setModifiers(fields.texts("modifiers").stream()
                        .map(key -> KeyboardModifier.valueOf(key.toUpperCase(Locale.ROOT)))
                        .toList()));
    }

    /** Puts the picture that was taken ahead into the entry that has just been made. */
    void attachUpcoming() {
        RecordedEntry picture = upcoming;
        upcoming = null;
        if (picture != null) {
            transcript.amend(item -> item.adding(picture.steps(), List.of(), "", picture.pictureText()));
        }
    }

    void discardUnused() {
        RecordedEntry picture = upcoming;
        upcoming = null;
        if (picture != null) {
            stepPictures.discard(picture.steps());
        }
    }
}
