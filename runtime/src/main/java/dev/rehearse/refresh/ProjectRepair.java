package dev.rehearse.refresh;

import dev.rehearse.format.Documents;
import dev.rehearse.guide.Markup;
import dev.rehearse.log.Log;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.review.FileChange;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Edit;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Carries renames into all documents of a project, as those are on disk now. It writes nothing. */
final class ProjectRepair {
    private record Read(TextFile file, Suite suite) {}

    private final Project project;
    private final Documents reader;
    private final List<Read> documents = new ArrayList<>();

    /** @param tested files that count even if the project's settings leave them out */
    ProjectRepair(Project project, Collection<Path> tested) {
        this.project = project;
        reader = new Documents(project, Actions.CATALOGUE);
        Stream.concat(
                        reader.find(List.of(project.root())).stream(),
                        tested.stream()
                                .filter(file -> FileNames.isInside(project.root(), file) && reader.isDocument(file)))
                .distinct()
                .forEach(this::read);
    }

    private void read(Path path) {
        try {
            TextFile file = TextFile.read(path);
            Suite suite = reader.read(file);
            // A page without steps may well be the app itself.
            if (Markup.of(path).orElse(null) != Markup.HTML || !suite.tests().isEmpty()) {
                documents.add(new Read(file, suite));
            }
        } catch (InputException e) {
            Log.error(path + " cannot be read, so no rename reaches it.", e);
        }
    }

    List<Suite> suites() {
        return documents.stream().map(Read::suite).toList();
    }

    List<Repair.Place> places(Map<Rename, Repair.Evidence> renames) {
        return documents.stream()
                .flatMap(document -> repair(document, renames).places().stream())
                .toList();
    }

    private static Repair repair(Read document, Map<Rename, Repair.Evidence> renames) {
        Repair repair = new Repair(document.file, document.suite);
        renames.forEach(repair::everywhere);
        return repair;
    }

    /** The documents, the links to headings that changed, and the files of elements. */
    List<FileChange> changes(Map<Rename, Repair.Evidence> renames) {
        HeadingLinks links = new HeadingLinks();
        Map<Path, ElementFile> elements = new LinkedHashMap<>();
        Map<TextFile, TextFile> repaired = new LinkedHashMap<>();
        for (Read document : documents) {
            Repair repair = repair(document, renames);
            List<Edit> edits = repair.edits();
            TextFile after = edits.isEmpty()
                    ? document.file
                    : TextFile.of(document.file.path(), Edit.applyAll(document.file.text(), edits));
            repaired.put(document.file, after);
            if (!edits.isEmpty()) {
                links.compare(document.file, after);
                follow(
                        document.suite,
                        reader.read(after),
                        elements.computeIfAbsent(project.nearest(after.path()).root(), ElementFile::read));
            }
        }
        List<FileChange> changes = new ArrayList<>();
        repaired.forEach((before, after) -> {
            String text = Edit.applyAll(after.text(), links.in(after, project.root()));
            if (!text.equals(before.text())) {
                changes.add(FileChange.to(before.path(), encode(before, text)));
            }
        });
        elements.values()
                .forEach(file ->
                        file.contentIfChanged().ifPresent(content -> changes.add(FileChange.to(file.path(), content))));
        return changes;
    }

    private byte[] encode(TextFile file, String text) {
        try {
            return file.encode(text);
        } catch (IOException e) {
            throw new InputException(
                    project.show(file.path()) + " cannot hold the new words: " + Causes.of(e) + " Save it as UTF-8.");
        }
    }

    /** A rename adds and removes no step, so the two versions' targets pair up in order. */
    private void follow(Suite before, Suite after, ElementFile elements) {
        List<Map.Entry<TargetUse, Target>> was = allUses(before);
        List<Map.Entry<TargetUse, Target>> now = allUses(after);
        if (was.size() != now.size()) {
            throw new InputException("The new words would break a step in " + project.show(before.file())
                    + ". Change that file by hand.");
        }
        Map<TargetUse, TargetUse> moves = new LinkedHashMap<>();
        Map<TargetUse, String> words = new HashMap<>();
        for (int i = 0; i < was.size(); i++) {
            if (!was.get(i).getKey().equals(now.get(i).getKey())) {
                moves.put(was.get(i).getKey(), now.get(i).getKey());
            }
            if (!was.get(i).getValue().words().equals(now.get(i).getValue().words())) {
                words.put(was.get(i).getKey(), Rename.shown(now.get(i).getValue()));
            }
        }
        elements.follow(moves, words);
    }

    private static List<Map.Entry<TargetUse, Target>> allUses(Suite suite) {
        TargetUse.Index uses = new TargetUse.Index(suite);
        return suite.allSteps()
                .flatMap(step -> TargetUse.targetsOf(step).map(target -> Map.entry(uses.of(step, target), target)))
                .toList();
    }
}
