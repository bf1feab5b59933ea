package dev.rehearse.links;

import dev.rehearse.format.Documents;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files that a project's steps make. It reads each document once, when needed, so make a new one after they change. */
public final class StepOutputs {
    private final Project project;
    private final Documents documents;
    private final Map<Path, Set<Path>> byDocument = new ConcurrentHashMap<>();
    private @Nullable List<Path> all;

    public StepOutputs(Project project) {
        this.project = project;
        documents = new Documents(project, Actions.CATALOGUE);
    }

    /** Tells whether a step makes a file. The suites that are given count in place of their documents on disk. */
    public Predicate<Path> madeBy(List<Suite> known) {
        Set<Path> own = known.stream().flatMap(suite -> outputs(suite).stream()).collect(Collectors.toSet());
        Set<Path> read = known.stream().map(Suite::file).collect(Collectors.toSet());
        Map<Path, Set<Path>> ofOthers = new ConcurrentHashMap<>();
        // Without a project file, the root may be any folder, such as the home folder.
        return file -> own.contains(file)
                || (project.file() != null
                        && FileNames.extension(file).matches("png|jpe?g|gif|mp4|pdf")
                        && ofOthers.computeIfAbsent(project.root(), root -> outputsBesides(read))
                                .contains(file));
    }

    private Set<Path> outputsBesides(Set<Path> read) {
        return all().stream()
                .filter(file -> !read.contains(file))
                .flatMap(file -> byDocument.computeIfAbsent(file, path -> outputs(documents.read(path))).stream())
                .collect(Collectors.toSet());
    }

    private synchronized List<Path> all() {
        if (all == null) {
            all = documents.find(List.of(project.root()));
        }
        return all;
    }

    private static Set<Path> outputs(Suite suite) {
        return suite.allSteps()
                .filter(step -> !step.isDisabled())
                .flatMap(step -> StepFiles.output(step).stream())
                .collect(Collectors.toSet());
    }
}
