package dev.rehearse.links;

import dev.rehearse.data.Value;
import dev.rehearse.format.Documents;
import dev.rehearse.guide.Statement;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Follows {@code file#testId}, as {@code run} steps and {@code covered-by} statements write it. */
public final class TestLinks {
    private final Documents documents;
    private final Map<Path, Suite> suites = new ConcurrentHashMap<>();

    public TestLinks(Documents documents) {
        this.documents = documents;
    }

    /** Takes a suite that has been read already, perhaps from text that is not saved yet. */
    public void know(Suite suite) {
        suites.put(suite.file(), suite);
    }

    /** The file that is named; empty if only a run can tell. */
    public static Optional<Path> fileOf(String written, Location from) {
        String name = written.split("#", 2)[0];
        return name.isEmpty() ? Optional.of(from.file()) : StepFiles.resolve(from, name);
    }

    /** The tests that are meant, which have steps, or an {@link InputException}. */
    public List<TestCase> follow(String written, Location from) {
        Path file = existing(written, from);
        String[] parts = written.split("#", 2);
        String name = parts[0].isEmpty() ? "This file" : Words.quote(parts[0]);
        Suite suite = suites.computeIfAbsent(file, documents::read);
        List<TestCase> all = Stream.concat(
                        suite.tests().stream(), parts.length == 1 ? Stream.empty() : suite.routines().stream())
                .toList();
        List<TestCase> chosen = all.stream()
                .filter(test -> parts.length == 1 || test.id().equals(parts[1]))
                .toList();
        if (chosen.isEmpty() && !all.isEmpty()) {
            throw new InputException(name + " has no test " + Words.quote(parts[1]) + ". "
                    + Words.didYouMean(parts[1], all.stream().map(TestCase::id).toList()));
        }
        if (chosen.stream()
                .allMatch(test -> test.steps().isEmpty()
                        && test.problems().isEmpty()
                        && test.series().name().isEmpty())) {
            throw new InputException(name + " has no steps there. Name a test that has some.");
        }
        return chosen;
    }

    /** What is wrong with a {@code covered-by} statement. It may name a test of another tool, by words in its file. */
    public Optional<Problem> checkCoveredBy(Statement statement) {
        Location place = statement.location();
        try {
            if (!(statement.value() instanceof Value.Scalar written)
                    || written.text().isBlank()) {
                throw new InputException("“covered-by” needs a test, as in: covered-by: orders.spec.yaml#create-order");
            }
            Path file = existing(written.text(), place);
            String[] parts = written.text().split("#", 2);
            if (documents.isDocument(file)) {
                follow(written.text(), place);
            } else if (parts.length > 1 && !TextFile.read(file).text().contains(parts[1])) {
                throw new InputException(Words.quote(parts[0]) + " does not contain " + Words.quote(parts[1])
                        + ". Write the test's name as that file has it.");
            }
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(Problem.error(place, e.reason()));
        }
    }

    private Path existing(String written, Location from) {
        return fileOf(written, from)
                .filter(file -> suites.containsKey(file) || Files.isRegularFile(file))
                .orElseThrow(() -> new InputException("There is no file " + Words.quote(written.split("#", 2)[0])
                        + ". Paths are relative to the file that names them."));
    }
}
