package dev.rehearse.studio.record;

import dev.rehearse.format.StepWriter;
import dev.rehearse.plan.Step;
import dev.rehearse.refresh.Rename;
import dev.rehearse.refresh.Repair;
import dev.rehearse.result.Proposal;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.problems.Checks;
import dev.rehearse.studio.run.TimelineRow;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Applies a failed step's proposal when the writer asks for it, and offers the same fix in the rest of the project. */
public final class Repairs {
    private record Found(TextFile file, List<Repair.Place> places) {}

    private final Path root;
    private final OpenDocuments documents;
    private final Checks checks;
    private final Background.TaskQueue tasks;
    private final Prompts prompts;

    public Repairs(Path root, OpenDocuments documents, Checks checks, Background.TaskQueue tasks, Prompts prompts) {
        this.root = root;
        this.documents = documents;
        this.checks = checks;
        this.tasks = tasks;
        this.prompts = prompts;
    }

    /** @param done runs once the step is fixed and the writer has decided about the other places */
    public void fix(TimelineRow failed, Proposal proposal, Runnable done) {
        Rename rename = new Rename(proposal);
        documents.show(
                failed.place().file(),
                document -> document.rewrite(
                        analysis -> {
                            Optional<Step> step = failed.stepIn(analysis);
                            return () -> Change.inPlace(new Repair(analysis.file(), analysis.suite())
                                    .ofStep(
                                            rename,
                                            step.orElseThrow(
                                                    () -> new InputException("That step is no longer in the guide.")))
                                    .edits());
                        },
                        () -> {
                            Map<Path, String> open = documents.texts();
                            tasks.get(
                                    () -> search(rename, open),
                                    found -> offer(rename, proposal, found, done),
                                    this::refused);
                        },
                        this::refused));
    }

    /** Says in a step that the app is meant to refuse it. */
    public void expectError(TimelineRow refused, Runnable done) {
        documents.show(
                refused.place().file(),
                document -> document.rewrite(
                        analysis -> {
                            Optional<Step> found = refused.stepIn(analysis);
                            return () -> {
                                Step step = found.orElseThrow(
                                        () -> new InputException("That step is no longer in the guide."));
                                Step expecting =
                                        step.withFields(step.fields().values().with("expectError", true));
                                return Change.inPlace(List.of(StepWriter.replace(analysis.file(), step, expecting)));
                            };
                        },
                        done,
                        this::refused));
    }

    private List<Found> search(Rename rename, Map<Path, String> open) {
        return checks.documents().stream()
                .flatMap(path -> search(rename, path, open).stream())
                .toList();
    }

    private Optional<Found> search(Rename rename, Path path, Map<Path, String> open) {
        try {
            String unsaved = open.get(path);
            TextFile file = unsaved == null ? TextFile.read(path) : TextFile.of(path, unsaved);
            return Optional.of(new Found(
                            file,
                            new Repair(file, checks.read(file))
                                    .everywhere(rename)
                                    .places()))
                    .filter(found -> !found.places().isEmpty());
        } catch (InputException listedUnderProblems) {
            return Optional.empty();
        }
    }

    private void offer(Rename rename, Proposal proposal, List<Found> found, Runnable done) {
        List<String> places = found.stream()
                .flatMap(each -> each.places().stream()
                        .map(place -> place.location().shownFrom(root) + "  " + Words.shorten(place.before())))
                .toList();
        if (places.isEmpty()) {
            done.run();
            return;
        }
        prompts.ask(
                "Fix " + Words.count(places.size(), "more place") + " too?",
                "The project names " + proposal.from().describe()
                        + " elsewhere. Each file opens with its change, which Undo takes back.",
                String.join("\n", places),
                new Choice("Fix all", () -> fixEach(rename, found, done)),
                new Choice("Only this step", done));
    }

    private void fixEach(Rename rename, List<Found> files, Runnable done) {
        if (files.isEmpty()) {
            done.run();
            return;
        }
        documents.load(
                files.get(0).file().path(),
                document -> document.rewrite(
                        analysis -> () -> Change.inPlace(new Repair(analysis.file(), analysis.suite())
                                .everywhere(rename)
                                .edits()),
                        () -> fixEach(rename, files.subList(1, files.size()), done),
                        this::refused));
    }

    private void refused(Throwable error) {
        prompts.fail("The step was not fixed", error);
    }
}
