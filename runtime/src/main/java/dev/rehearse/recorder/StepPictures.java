package dev.rehearse.recorder;

import com.microsoft.playwright.Page;
import dev.rehearse.data.Value;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Variables;
import dev.rehearse.recorder.writing.EntryWriter;
import dev.rehearse.recorder.writing.Passwords;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.result.RunResult;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.wording.ElementWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Takes pictures by running the very steps that replay will run, so that the first replay matches them. */
final class StepPictures {
    private static final int PADDING = 48;

    private final LiveState browser;
    private final Path guide;
    private final EntryWriter writer;
    private final Passwords passwords;
    private final Set<Path> taken = new HashSet<>();

    StepPictures(LiveState browser, Path guide, EntryWriter writer, Passwords passwords) {
        this.browser = browser;
        this.guide = guide;
        this.writer = writer;
        this.passwords = passwords;
    }

    RecordedEntry page(Page page, String title) {
        List<Step> steps = new ArrayList<>();
        if (page.evaluate("Math.round(scrollY)") instanceof Number scrolled && hasScrollbar(page)) {
            steps.add(writer.step("scroll", "top"));
            if (scrolled.intValue() > 0) {
                steps.add(writer.step("scroll", Map.of("y", scrolled.intValue())));
            }
        }
        // Where the writer's pointer happens to rest must not show.
        steps.add(writer.step(
                "hover",
                Value.Table.EMPTY
                        .with("selector", "html")
                        .with("position", cornerOf(page))
                        .with("description", "Move the pointer away")));
        steps.add(writer.step("screenshot", freePath(title)));
        return take("", steps, writer.sentences().say("pictureOfPage", "title", Markdown.escape(title)));
    }

    private static boolean hasScrollbar(Page page) {
        return Boolean.TRUE.equals(page.evaluate("document.documentElement.scrollHeight > innerHeight"));
    }

    private static Value.Table cornerOf(Page page) {
        return Value.Table.EMPTY.with("x", 0).with("y", page.evaluate("Math.round(scrollY)"));
    }

    /** @param outlined whether it shows where to act, with the element marked among its surroundings */
    RecordedEntry element(Value.Table target, ElementWords words, String title, boolean outlined) {
        return element(target, target, words, title, outlined);
    }

    /** @param framed what the picture is cropped around: the element, or the label that a small one needs beside it */
    RecordedEntry element(Value.Table target, Value.Table framed, ElementWords words, String title, boolean outlined) {
        String name = writer.shown(words.target());
        Value.Table fields = Value.Table.EMPTY
                .with("path", freePath(name.isEmpty() ? title : name))
                .with("crop", framed.with("padding", outlined ? PADDING : PADDING / 4))
                .with("annotations", outlined ? List.of(Map.of("outline", target)) : null);
        String described = name.isEmpty() ? writer.sentences().unnamed(words) : Markdown.escape(name);
        return take(
                name,
                List.of(writer.step("hover", target), writer.step("screenshot", fields)),
                writer.sentences().say("pictureOfElement", "name", described, "title", Markdown.escape(title)));
    }

    private String freePath(String words) {
        String folder = Sites.pictureFolder(browser.project(), guide);
        String own = FileNames.slug(words);
        String prefix = FileNames.slug(FileNames.stem(guide));
        String base = folder + "/" + (own.startsWith(prefix) ? own : prefix + "-" + own);
        String path = base + ".png";
        Site site = new Sites(browser.project()).of(guide);
        for (int n = 2; Files.exists(site.fileOfStep(guide, path)); n++) {
            path = base + "-" + n + ".png";
        }
        return Variables.escape(path);
    }

    /** Throws an {@link InputException} with the reason if there is no picture. */
    private RecordedEntry take(String subject, List<Step> steps, String description) {
        passwords.share(browser.secrets());
        RunResult result = browser.run(
                Plan.of(TestCase.of("picture", Location.of(guide, 0), steps)),
                LiveSession.Portion.FURTHER,
                new RunControl(),
                event -> {});
        result.pictures().forEach(picture -> taken.add(picture.baseline()));
        result.tests().stream()
                .flatMap(test -> test.firstFailure().stream())
                .findFirst()
                .ifPresent(failure -> {
                    throw new InputException("No picture was taken. " + failure.message());
                });
        return new RecordedEntry("", steps, subject, description);
    }

    /** Removes the pictures that were taken for steps that are no longer wanted. */
    void discard(List<Step> steps) {
        for (Step step : steps) {
            Path file = step.is(ActionSpec.Trait.TAKES_PICTURE)
                    ? guide.resolveSibling(step.fields().text("path")).normalize()
                    : null;
            try {
                if (file != null && taken.remove(file)) {
                    Files.deleteIfExists(file);
                }
            } catch (IOException e) {
                throw new InputException("The unused picture "
                        + browser.project().show(file) + " could not be removed: " + Causes.of(e));
            }
        }
    }
}
