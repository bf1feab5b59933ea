package dev.rehearse.engine.step;

import dev.rehearse.browser.FoundElement;
import dev.rehearse.format.Documents;
import dev.rehearse.guide.Markup;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Project;
import dev.rehearse.result.Status;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import dev.rehearse.wording.Mismatch;
import dev.rehearse.wording.SentenceCheck;
import dev.rehearse.wording.UsedElement;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Holds the steps that have run to the sentences above them. Each guide is read once, unless it changes. */
final class GuideSentences implements AutoCloseable {
    private static final Pattern FIELD = Pattern.compile("textbox|searchbox|combobox|listbox|spinbutton|slider");

    private record Version(Path file, long modified, long size) {}

    private final Map<Version, Optional<SentenceCheck>> checks = new ConcurrentHashMap<>();

    /** A step that has followed a renamed control differs from its sentence until that change is accepted. */
    static void compare(StepContext context, StepReport report) {
        if (!report.isOnlyStale() && report.status() != Status.SKIPPED) {
            mismatchesOf(context).forEach(report::differs);
        }
    }

    private static List<Mismatch> mismatchesOf(StepContext context) {
        Step step = context.step();
        Path file = step.location().file();
        if (step.foreign() || (step.prose().isEmpty() && !step.is(ActionSpec.Trait.TAKES_PICTURE))) {
            return List.of();
        }
        Version version =
                new Version(file, file.toFile().lastModified(), file.toFile().length());
        UsedElement used = context.fields()
                .optionalTarget()
                .filter(any -> step.spec().hasTarget())
                .flatMap(context::found)
                .map(found -> describe(found, step))
                .orElse(null);
        return context.shared(GuideSentences.class, GuideSentences::new)
                .checks
                .computeIfAbsent(version, any -> read(context.project(), file))
                .map(check -> check.of(step, context.fields(), used))
                .orElse(List.of());
    }

    private static Optional<SentenceCheck> read(Project project, Path path) {
        try {
            Optional<TextFile> guide =
                    Markup.of(path).filter(Markup::isMarkdown).map(any -> TextFile.read(path));
            return guide.map(
                    file -> new SentenceCheck(project, file, new Documents(project, Actions.CATALOGUE).read(file)));
        } catch (InputException goneSinceItWasRead) {
            return Optional.empty();
        }
    }

    /** A field without a label goes by whatever words stand near it, which are not known here. */
    private static UsedElement describe(FoundElement found, Step step) {
        boolean isField = step.is(ActionSpec.Trait.ENTERS_TEXT)
                || FIELD.matcher(found.role()).matches();
        Stream<String> names = isField
                ? Stream.concat(
                        found.labels().stream(), found.labels().isEmpty() ? Stream.empty() : Stream.of(found.name()))
                : Stream.concat(
                        found.labels().stream(),
                        Stream.of(found.text(), found.name(), found.identity().words()));
        return new UsedElement(
                names.map(name -> Words.fold(name).replaceFirst("\\s*[:*]+$", ""))
                        .filter(name -> name.matches("(?s).*[\\p{L}\\p{N}].*"))
                        .distinct()
                        .toList(),
                found.address());
    }

    @Override
    public void close() {
        checks.clear();
    }
}
