package dev.rehearse.recorder;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.ScreencastFrame;
import dev.rehearse.data.Value;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.image.Box;
import dev.rehearse.image.DraftPicture;
import dev.rehearse.image.Picture;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Variables;
import dev.rehearse.recorder.capture.PageView;
import dev.rehearse.recorder.writing.EntryWriter;
import dev.rehearse.recorder.writing.Passwords;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import dev.rehearse.wording.ElementWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Writes the steps for pictures, and a draft of each picture, which a replay replaces. */
final class StepPictures {
    private static final int PADDING = 48;

    private final LiveState browser;
    private final Path guide;
    private final EntryWriter writer;
    private final Passwords passwords;
    private final Set<Path> named = new HashSet<>();

    /** A frame may be a moment older than its view, and still show a secret where the view before had one. */
    private List<Box> secretsBefore = List.of();

    StepPictures(LiveState browser, Path guide, EntryWriter writer, Passwords passwords) {
        this.browser = browser;
        this.guide = guide;
        this.writer = writer;
        this.passwords = passwords;
    }

    /** A picture of the whole page that the writer has asked for, and so waits for. */
    RecordedEntry page(Page page, String title) {
        List<Step> steps = new ArrayList<>();
        if (page.evaluate("document.documentElement.scrollHeight > innerHeight ? Math.round(scrollY) : null")
                instanceof Number scrolled) {
            steps.add(writer.step("scroll", "top"));
            if (scrolled.intValue() > 0) {
                steps.add(writer.step("scroll", Map.of("y", scrolled.intValue())));
            }
        }
        steps.add(takeNow(writer.step("screenshot", freePath(title))));
        return new RecordedEntry(
                "", steps, "", writer.sentences().say("pictureOfPage", "title", Markdown.escape(title)));
    }

    /** Like {@link #page}, of one element. */
    RecordedEntry element(Value.Table target, ElementWords words, String title) {
        String name = writer.shown(words.target());
        Value.Table fields = Value.Table.EMPTY
                .with("path", freePath(name.isEmpty() ? title : name))
                .with("crop", target.with("padding", PADDING / 4));
        return new RecordedEntry("", List.of(takeNow(writer.step("screenshot", fields))), name, altText(words, title));
    }

    /** The step for a picture that shows where to act, with the element marked among its surroundings. */
    RecordedEntry outlined(Value.Table target, Value.Table framed, ElementWords words, String title) {
        String name = writer.shown(words.target());
        Value.Table fields = Value.Table.EMPTY
                .with("path", freePath(name.isEmpty() ? title : name))
                .with("crop", framed.with("padding", PADDING))
                .with("annotations", List.of(Map.of("outline", target)));
        return new RecordedEntry("", List.of(writer.step("screenshot", fields)), name, altText(words, title));
    }

    private String altText(ElementWords words, String title) {
        String name = writer.sentences().pictured(words.mapText(writer::shown));
        return Words.capitalised(
                writer.sentences().say("pictureOfElement", "name", name, "title", Markdown.escape(title)));
    }

    /** Writes, or writes anew, the draft for a step that {@link #outlined} gave. */
    void cut(Step picture, ScreencastFrame frame, Frame document, PageView view) {
        passwords.share(browser.secrets());
        List<Box> secrets = FrameCut.secretsIn(view, browser.secrets()::hide);
        Stream<PageView.Rect> unknown = browser.secrets().values().isEmpty() ? Stream.empty() : view.unread().stream();
        List<Box> covered = Stream.of(
                        secrets.stream(),
                        secretsBefore.stream(),
                        Stream.concat(unknown, view.hidden().stream()).map(PageView.Rect::box))
                .flatMap(boxes -> boxes)
                .toList();
        secretsBefore = secrets;
        placeOf(document, frame)
                .flatMap(place -> FrameCut.of(frame, place, view, PADDING, covered))
                .ifPresent(draft -> write(fileOf(picture), draft));
    }

    private Optional<Box> placeOf(Frame document, ScreencastFrame frame) {
        if (document.parentFrame() == null) {
            return Optional.of(new Box(0, 0, frame.viewportWidth(), frame.viewportHeight()));
        }
        List<Box> found = new ArrayList<>();
        browser.attempt(() -> Optional.ofNullable(document.frameElement().boundingBox())
                .ifPresent(box -> found.add(Box.around(box.x, box.y, box.width, box.height))));
        return found.stream().findFirst();
    }

    private String freePath(String words) {
        String folder = Sites.pictureFolder(browser.project(), guide);
        Site site = new Sites(browser.project()).of(guide);
        String own = FileNames.slug(words);
        String prefix = FileNames.slug(FileNames.stem(guide));
        String base = folder + "/" + (own.startsWith(prefix) ? own : prefix + "-" + own);
        String path = base + ".png";
        for (int n = 2; Files.exists(site.fileOfStep(guide, path)) || !named.add(site.fileOfStep(guide, path)); n++) {
            path = base + "-" + n + ".png";
        }
        return Variables.escape(path);
    }

    private Path fileOf(Step picture) {
        return Sites.fileOf(
                browser.project(),
                picture,
                browser.variables().expand(picture.fields().text("path")));
    }

    /** It shows where the writer's pointer happens to rest, so it is only a draft. Throws an {@link InputException} if there is none. */
    private Step takeNow(Step picture) {
        passwords.share(browser.secrets());
        browser
                .run(
                        Plan.of(TestCase.of("picture", Location.of(guide, 0), List.of(picture))),
                        LiveSession.Portion.FURTHER,
                        new RunControl(),
                        event -> {})
                .tests()
                .stream()
                .flatMap(test -> test.firstFailure().stream())
                .findFirst()
                .ifPresent(failure -> {
                    throw new InputException("No picture was taken. " + failure.message());
                });
        write(fileOf(picture), DraftPicture.marked(Picture.bytesOf(fileOf(picture))));
        return picture;
    }

    private void write(Path file, byte[] draft) {
        if (!browser.project().mayWrite(file)) {
            throw new InputException(
                    "No picture was taken, since " + file + " is outside the project. Change “recorder.images”.");
        }
        try {
            AtomicFile.write(file, draft);
        } catch (IOException e) {
            throw new InputException(
                    "The picture " + browser.project().show(file) + " could not be written: " + Causes.of(e));
        }
    }

    /** Removes the pictures that were taken for steps that are no longer wanted. */
    void discard(List<Step> steps) {
        for (Path file : steps.stream()
                .filter(step -> step.is(ActionSpec.Trait.TAKES_PICTURE))
                .map(this::fileOf)
                .toList()) {
            try {
                if (named.remove(file)) {
                    Files.deleteIfExists(file);
                }
            } catch (IOException e) {
                throw new InputException("The unused picture "
                        + browser.project().show(file) + " could not be removed: " + Causes.of(e));
            }
        }
    }
}
