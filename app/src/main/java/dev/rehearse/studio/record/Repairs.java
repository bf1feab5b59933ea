package dev.rehearse.studio.record;

import dev.rehearse.plan.Step;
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
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Applies a failed step's proposal when the writer asks for it, and offers the same fix in the rest of the project. */
public final class Repairs {
    private record Found(TextFile file, List<Repair.Fix> fixes) {}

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
        Repair repair = new Repair(proposal);
        documents.show(
                failed.place().file(),
                document -> document.rewrite(
                        analysis -> {
                            Optional<Step> step = failed.stepIn(analysis);
                            return () -> Change.inPlace(repair.ofStep(
                                    analysis.file(),
                                    step.orElseThrow(
                                            () -> new InputException("That step is no longer in the guide."))));
                        },
                        () -> {
                            Map<Path, String> open = documents.texts();
                            tasks.get(
                                    () -> search(repair, open),
                                    found -> offer(repair, proposal, found, done),
                                    this::refused);
                        },
                        this::refused));
    }

    private List<Found> search(Repair repair, Map<Path, String> open) {
        return checks.documents().stream()
                .flatMap(path -> search(repair, path, open).stream())
                .toList();
    }

    private Optional<Found> search(Repair repair, Path path, Map<Path, String> open) {
        try {
            String unsaved = open.get(path);
            TextFile file = unsaved == null ? TextFile.read(path) : TextFile.of(path, unsaved);
            return Optional.of(new Found(file, repair.elsewhere(file, checks.read(file))))
                    .filter(found -> !found.fixes().isEmpty());
        } catch (InputException listedUnderProblems) {
            return Optional.empty();
        }
    }

    private void offer(Repair repair, Proposal proposal, List<Found> found, Runnable done) {
        List<String> places = found.stream()
                .flatMap(each -> each.fixes().stream().map(fix -> shown(each.file(), fix.location())))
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
                new Choice("Fix all", () -> fixEach(repair, found, done)),
                new Choice("Only this step", done));
    }

    private String shown(TextFile file, Location place) {
        Location line = file.locateLine(place.line());
        return place.shownFrom(root) + "  " + Words.shorten(file.text().substring(line.start(), line.end()));
    }

    private void fixEach(Repair repair, List<Found> files, Runnable done) {
        if (files.isEmpty()) {
            done.run();
            return;
        }
        documents.load(
                files.get(0).file().path(),
                document -> document.rewrite(
                        analysis -> () -> Change.inPlace(repair.elsewhere(analysis.file(), analysis.suite()).stream()
                                .flatMap(fix -> fix.edits().stream())
                                .toList()),
                        () -> fixEach(repair, files.subList(1, files.size()), done),
                        this::refused));
    }

    private void refused(Throwable error) {
        prompts.fail("The step was not fixed", error);
    }
}
