package dev.rehearse.wording;

import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.Guide;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.ListLine;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Paragraph;
import dev.rehearse.guide.Reference;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.project.Variables;
import dev.rehearse.result.Correction;
import dev.rehearse.text.Edit;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a guide's sentences and pictures to the steps under them. It keeps quiet wherever the prose leaves doubt. */
public final class SentenceCheck {
    private final Project project;
    private final Guide guide;
    private final Sites sites;
    private final Map<Integer, Step> steps = new HashMap<>();
    private final Map<Integer, Instruction> instructions = new TreeMap<>();
    private final Map<Integer, Mismatch> pictures = new HashMap<>();

    /** Only Markdown and MDX have sentences to compare. */
    public SentenceCheck(Project project, TextFile file, Suite suite) {
        this.project = project;
        guide = Guides.of(file);
        sites = new Sites(project);
        // A step that cannot be read may be the very one that a sentence speaks of.
        if (Markup.of(file.path()).filter(Markup::isMarkdown).isPresent()
                && suite.problems().stream().noneMatch(Problem::isError)) {
            suite.steps()
                    .filter(step -> StepWriter.canEdit(file, step))
                    .forEach(step -> steps.put(step.location().start(), step));
        }
        List<Paragraph> paragraphs = steps.isEmpty() ? List.of() : List.copyOf(guide.paragraphs());
        Rewording rewording = new Rewording(project);
        for (int i = 0; i < paragraphs.size(); i++) {
            Paragraph paragraph = paragraphs.get(i);
            Optional<Paragraph> next =
                    i + 1 < paragraphs.size() ? Optional.of(paragraphs.get(i + 1)) : Optional.empty();
            List<Step> own = stepsOf(paragraph);
            if (!own.isEmpty()
                    && next.filter(below -> standAbove(paragraph, own, below)).isEmpty()) {
                Instruction.in(rewording.apply(Passage.of(guide, paragraph)), own, project)
                        .forEach(pair -> instructions.put(pair.step().location().start(), pair));
                comparePicture(paragraph, own, next);
            }
        }
    }

    private List<Step> stepsOf(Paragraph paragraph) {
        return paragraph.steps().stream()
                .map(statement -> steps.get(statement.location().start()))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Some writers put steps above their sentence, with a blank line before them and none after. */
    private boolean standAbove(Paragraph paragraph, List<Step> own, Paragraph below) {
        LineIndex lines = guide.file().lines();
        return paragraph.textToEnter().isEmpty()
                && own.get(0).location().line() > lines.lineOf(paragraph.end()) + 1
                && lines.lineOf(own.get(own.size() - 1).location().end()) + 1 == lines.lineOf(below.start())
                && guide.file()
                        .text()
                        .startsWith("\n", lines.startOf(own.get(0).location().line()) - 2)
                && ListLine.at(guide.file().text(), own.get(0).location().start())
                        .lead()
                        .isEmpty();
    }

    /** The picture of a step is the one that stands alone above it or, failing that, right below it. */
    private void comparePicture(Paragraph paragraph, List<Step> own, Optional<Paragraph> next) {
        List<Step> taking =
                own.stream().filter(step -> pictureOf(step).isPresent()).toList();
        GuideNode shown = lonePicture(paragraph)
                .or(() -> next.filter(below -> paragraph.pictures().isEmpty()
                                && stepsOf(below).stream()
                                        .allMatch(step -> pictureOf(step).isEmpty()))
                        .flatMap(SentenceCheck::lonePicture))
                .orElse(null);
        if (taking.size() != 1 || shown == null) {
            return;
        }
        Step step = taking.get(0);
        Reference reference = new Reference(guide.locate(shown), shown.text(), true);
        Path taken = pictureOf(step).orElseThrow();
        Path file = fileOf(shown).orElse(taken);
        boolean above = shown.start() < step.location().start();
        boolean shownByItself = above
                ? next.filter(below -> stepsOf(below).isEmpty()).stream()
                        .flatMap(below -> below.pictures().stream())
                        .anyMatch(other -> fileOf(other).equals(Optional.of(taken)))
                : guide.all(GuideNode.Kind.PICTURE).stream()
                                .anyMatch(other -> fileOf(other).equals(Optional.of(taken)))
                        || steps.values().stream()
                                .anyMatch(other -> pictureOf(other).equals(Optional.of(file)));
        if (file.equals(taken) || shownByItself || !FileNames.extension(file).matches("png|jpe?g")) {
            return;
        }
        String path = step.files(NamedFile.Use.COMPARES).get(0).replace("\\$", "$");
        List<Correction> corrections = new ArrayList<>();
        int at = guide.file().text().lastIndexOf("](" + shown.text(), shown.end()) + 2;
        if (at > shown.start()) {
            corrections.add(Correction.of(
                    Correction.Side.SENTENCE,
                    guide.file(),
                    new Edit(at, at + shown.text().length(), Markdown.destination(path))));
        }
        Step other = step.withFields(
                step.fields().values().with("directory", null).with("path", Variables.escape(reference.path())));
        corrections.add(
                Correction.of(Correction.Side.STEP, guide.file(), StepWriter.replace(guide.file(), step, other)));
        pictures.put(
                step.location().start(),
                new Mismatch(
                        reference.location(),
                        "The guide shows " + Words.quote(reference.path()) + ", but its step takes " + Words.quote(path)
                                + ".",
                        corrections));
    }

    private static Optional<GuideNode> lonePicture(Paragraph paragraph) {
        return paragraph.pictures().stream()
                .findFirst()
                .filter(picture ->
                        paragraph.pictures().size() == 1 && picture.words().equals(paragraph.words()));
    }

    private Optional<Path> fileOf(GuideNode picture) {
        return sites.of(guide.file().path()).file(new Reference(guide.locate(picture), picture.text(), true));
    }

    private Optional<Path> pictureOf(Step step) {
        try {
            return step.files(NamedFile.Use.COMPARES).stream()
                    .filter(path -> step.is(ActionSpec.Trait.TAKES_PICTURE)
                            && Variables.namesIn(path).isEmpty())
                    .findFirst()
                    .map(path -> sites.of(guide.file().path())
                            .fileOfStep(guide.file().path(), path.replace("\\$", "$")));
        } catch (InvalidPathException impossibleName) {
            return Optional.empty();
        }
    }

    /** Those that need no browser, in the order of the text. */
    public List<Mismatch> mismatches() {
        return steps.values().stream()
                .filter(step -> !step.isDisabled())
                .flatMap(step -> of(step, step.fields(), null).stream())
                .sorted(Comparator.comparingInt(mismatch -> mismatch.location().start()))
                .toList();
    }

    /**
     * Those of a step that has run.
     *
     * @param fields with its variables replaced
     * @param used null if it acted on no element
     */
    public List<Mismatch> of(Step step, Fields fields, @Nullable UsedElement used) {
        int at = step.location().start();
        Step own = steps.get(at);
        Instruction instruction = instructions.get(at);
        // The file may have been edited since the step was read.
        if (own == null || !own.fields().equals(step.fields())) {
            return List.of();
        }
        return instruction == null
                ? Stream.ofNullable(pictures.get(at)).toList()
                : new Differences(
                                guide.file(),
                                instruction,
                                project.settings().optionalText("origin").orElse(null))
                        .find(fields, used);
    }

    /** The text with one side of its mismatches corrected, as far as they can be. */
    public static String corrected(
            Project project, TextFile file, Function<TextFile, Suite> reader, Correction.Side side) {
        TextFile now = file;
        // Two corrections may concern one step, which takes a round for each.
        for (int round = 0; round < 3; round++) {
            Map<Integer, Edit> edits = new HashMap<>();
            new SentenceCheck(project, now, reader.apply(now))
                    .mismatches().stream()
                            .flatMap(mismatch -> mismatch.corrections().stream())
                            .filter(correction -> correction.side() == side)
                            .forEach(correction ->
                                    edits.putIfAbsent(correction.edit().start(), correction.edit()));
            now = edits.isEmpty()
                    ? now
                    : TextFile.of(file.path(), Edit.applyAll(now.text(), List.copyOf(edits.values())));
        }
        return now.text();
    }
}
