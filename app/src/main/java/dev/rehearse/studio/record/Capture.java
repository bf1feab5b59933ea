package dev.rehearse.studio.record;

import dev.rehearse.data.Value;
import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.ListLine;
import dev.rehearse.guide.Placement;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.guide.site.WritingStyle;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.run.Launches;
import dev.rehearse.studio.run.RunScope;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Edit;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Adds a screenshot or a video to a guide, and replays the guide to take it, so that it is what CI will see. */
public final class Capture {
    private static final int PADDING = 16;
    private static final Set<String> OPENING = Set.of("goTo", "run", "loadState", "setContent");

    private final Supplier<Project> project;
    private final Launches launches;
    private final Prompts prompts;
    private final Consumer<Path> play;

    public Capture(Supplier<Project> project, Launches launches, Prompts prompts, Consumer<Path> play) {
        this.project = project;
        this.launches = launches;
        this.prompts = prompts;
        this.play = play;
    }

    /** A picture of the page, or of one element, as it is after the step at the caret. */
    public void screenshot(Document document, Optional<Target> element) {
        Project settings = project.get();
        document.rewrite(
                analysis -> {
                    int caret = document.caret();
                    return () -> addScreenshot(
                            analysis,
                            caret,
                            Sites.pictureFolder(settings, analysis.file().path()),
                            element);
                },
                () -> launches.in(document, analysis -> RunScope.upTo(analysis, document.caret()), result -> {}),
                this::refused);
    }

    static Change addScreenshot(Analysis analysis, int caret, String folder, Optional<Target> element) {
        if (RunScope.upTo(analysis, caret).isEmpty()) {
            throw new InputException(
                    "There is no page to take a picture of yet. Put the caret after a step, or record some first.");
        }
        Optional<String> words = element.flatMap(Target::words);
        String path = freePath(
                analysis,
                folder,
                FileNames.slug(words.orElse(FileNames.stem(analysis.file().path()))),
                ".png");
        Value.Table fields = Value.Table.EMPTY
                .with("path", path)
                .with(
                        "crop",
                        element.map(target -> target.values().with("padding", PADDING))
                                .orElse(null));
        int after =
                analysis.stepNear(caret).map(step -> step.location().end() - 1).orElse(caret);
        String picture =
                "![" + Markdown.escape(words.orElse(titleOf(analysis))) + "](" + Markdown.destination(path) + ")";
        return Change.of(
                shown(analysis, analysis.guide().placeAfter(after), picture, step(analysis, "screenshot", fields)));
    }

    /** Films the caret's test. A test that has no video yet gets the steps for one. */
    public void video(Document document) {
        document.whenAnalysed(analysis -> {
            if (analysis.testAt(document.caret()).flatMap(Capture::videoOf).isPresent()) {
                film(document);
            } else {
                prompts.ask(
                        "Make a video of these steps",
                        "Rehearse replays them with a pointer and captions, and links the video in the guide. Each later run keeps it up to date."
                                + " An MP4 is sharper and can be paused; a GIF plays by itself wherever the guide is shown.",
                        "",
                        new Choice("MP4 video", () -> addVideo(document, ".mp4")),
                        new Choice("Animated GIF", () -> addVideo(document, ".gif")),
                        Choice.CANCEL);
            }
        });
    }

    private void addVideo(Document document, String ending) {
        document.rewrite(
                analysis -> {
                    int caret = document.caret();
                    return () -> addVideo(analysis, caret, ending);
                },
                () -> film(document),
                this::refused);
    }

    /** The video starts once a page is open, so that it does not begin with an empty one. */
    static Change addVideo(Analysis analysis, int caret, String ending) {
        Optional<TestCase> test = analysis.testAt(caret);
        List<Step> steps = test.map(TestCase::steps).orElse(List.of());
        int opening = (int) Math.max(
                1,
                steps.stream()
                        .takeWhile(step -> OPENING.contains(step.action()))
                        .count());
        if (steps.size() <= opening) {
            throw new InputException(
                    "There is nothing to film yet. Record or insert the steps that the video should show.");
        }
        String path = freePath(
                analysis,
                Sites.around(analysis.file().path()).folderFor(analysis.file().path(), "videos"),
                FileNames.slug(test.orElseThrow().id().replaceFirst("\\.\\w+$", "")),
                ending);
        String lead = ending.equals(".gif") ? "![" + Markdown.escape(titleOf(analysis)) + "](" : "[Watch the video](";
        Step start =
                step(analysis, "record", Value.Table.EMPTY.with("path", path).with("captions", true));
        return Change.inPlace(List.of(
                StepWriter.insertAfter(analysis.file(), steps.get(opening - 1), start),
                shown(
                        analysis,
                        belowTheList(analysis.file(), steps.get(steps.size() - 1)),
                        lead + Markdown.destination(path) + ")",
                        step(analysis, "stopRecord", true))));
    }

    private void film(Document document) {
        launches.in(document, analysis -> RunScope.test(analysis, document.caret()), result -> {
            Optional<Path> video = document.analysis().get().suite().tests().stream()
                    .filter(test ->
                            result.tests().stream().anyMatch(ran -> ran.id().equals(test.id())))
                    .flatMap(test -> videoOf(test).stream())
                    .map(path -> Sites.around(document.path()).fileOfStep(document.path(), path))
                    .findFirst();
            video.filter(any -> result.status().passed())
                    .ifPresent(file -> prompts.tell(
                            file.getFileName() + " is ready.", new Choice("Play", () -> play.accept(file))));
        });
    }

    private static Optional<String> videoOf(TestCase test) {
        return test.steps().stream()
                .filter(step -> step.action().equals("record"))
                .map(step -> step.fields().text("path"))
                .findFirst();
    }

    /** A video shows all steps, so it does not go into the last one's list item, unless the list goes on. */
    private static Placement belowTheList(TextFile file, Step last) {
        Placement inItem = Guides.of(file).placeAfter(last.location().end() - 1);
        boolean goesOn = ListLine.at(file.text(), inItem.offset())
                .below()
                .limit(1)
                .anyMatch(line -> line.isItem() || !line.lead().isEmpty());
        return goesOn || !inItem.indent().isBlank() ? inItem : new Placement(inItem.offset(), "");
    }

    /** Adds what readers see, as a paragraph of its own, and the step that makes it. */
    private static Edit shown(Analysis analysis, Placement place, String markdown, Step step) {
        Edit edit = WritingStyle.of(analysis.file())
                .forParagraph(place)
                .insert("\n" + markdown + "\n" + StepWriter.statement(step, analysis.file()));
        return new Edit(edit.start(), edit.end(), edit.replacement().replaceFirst(" +\n", "\n"));
    }

    private static Step step(Analysis analysis, String action, Object payload) {
        return Actions.CATALOGUE.step(
                action, payload, Location.of(analysis.file().path(), 0));
    }

    /** A path that no file has and that the guide does not name. */
    private static String freePath(Analysis analysis, String folder, String stem, String ending) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number ->
                        folder.replaceFirst("/$", "") + "/" + stem + (number == 1 ? "" : "-" + number) + ending)
                .filter(path -> !analysis.text().contains(path)
                        && !Files.exists(Sites.around(analysis.file().path())
                                .fileOfStep(analysis.file().path(), path)))
                .findFirst()
                .orElseThrow();
    }

    private static String titleOf(Analysis analysis) {
        return analysis.guide().title().orElse("Screenshot");
    }

    private void refused(Throwable error) {
        prompts.tell(Causes.of(error));
    }
}
