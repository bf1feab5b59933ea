package dev.rehearse.convert;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.format.Documents;
import dev.rehearse.format.SpecReader;
import dev.rehearse.format.TestFormats;
import dev.rehearse.guide.Markup;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.plan.Written;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts files to the native format. Each result is read back, and refused unless it has the same steps. */
public final class Converter {
    private final Project project;
    private final Documents documents;
    private final ToolTests tools = ToolTests.ofAllTools();
    private final boolean replace;
    private final Map<Path, Suite> together = new HashMap<>();
    private final Set<Path> converted;

    /**
     * @param files all that are being converted, since their tests may refer to each other
     * @param replace whether the results take the originals' place
     */
    public Converter(Project project, List<Path> files, boolean replace) {
        this.project = project;
        documents = new Documents(project, Actions.CATALOGUE);
        this.replace = replace;
        converted = Set.copyOf(files);
        documents
                .plan(files.stream().filter(documents::isDocument).toList())
                .suites()
                .forEach(suite -> together.put(suite.file(), suite));
    }

    /**
     * Empty for a file that has nothing to convert. Throws an {@link InputException} for one that cannot be converted.
     *
     * @param target null for a name beside the original
     */
    public Optional<Conversion> convert(Path path, @Nullable Path target) {
        TextFile file = TextFile.read(path);
        Optional<ToolRecordings> recorder = ToolRecordings.of(path);
        if (recorder.isPresent()) {
            ToolRecordings.Converted flow = recorder.get().toGuide(file, project.nearest(path));
            Path guide = Objects.requireNonNullElse(target, path.resolveSibling(FileNames.stem(path) + ".md"));
            return Optional.of(new Conversion(path, List.of(fresh(guide, flow.guide())), replace, flow.notes()));
        }
        Suite suite = documents.read(file);
        boolean isGuide = !TestFormats.isScript(path) && !SpecReader.isData(path);
        Predicate<TestCase> isForeign = TestFormats.isScript(path) ? test -> true : tools.in(file, isGuide);
        List<TestCase> tests =
                isGuide ? suite.tests().stream().filter(isForeign).toList() : suite.tests();
        boolean foreign = TestFormats.isScript(path) || tests.stream().anyMatch(isForeign);
        if (!foreign && suite.problems().stream().noneMatch(Problem::isError)) {
            return Optional.empty();
        }
        requireSound(suite, tests);
        if (target != null && !FileNames.folderOf(target).equals(FileNames.folderOf(path))) {
            throw new InputException(
                    "Its steps name their files from its own folder, so the result must be there too. Give --output a name beside it.");
        }
        List<Conversion.Output> outputs = isGuide
                ? guide(file, suite, tests, target)
                : List.of(spec(heading(file), suite, specPath(file, suite, target)));
        return Optional.of(new Conversion(path, outputs, replace && !isGuide, suite.problems()));
    }

    private void requireSound(Suite suite, List<TestCase> tests) {
        suite.problems().stream().filter(Problem::isError).findFirst().ifPresent(problem -> {
            throw new InputException(problem.location().line(), problem.message());
        });
        Set<TestCase> run = Set.copyOf(
                together.getOrDefault(suite.file(), suite.withTests(List.of())).tests());
        for (TestCase test : tests) {
            if (!test.skipReason().isEmpty()) {
                throw new InputException(
                        test.location().line(),
                        "This test cannot run here, so converting it would lose something. " + test.skipReason());
            }
            if (tools.hasOwnStatements(test) && !run.contains(test)) {
                throw new InputException(
                        test.location().line(),
                        "The test " + Words.quote(test.id())
                                + " goes on in another file. Move its statements into one file first.");
            }
        }
    }

    private List<Conversion.Output> guide(TextFile file, Suite suite, List<TestCase> tests, @Nullable Path target) {
        Path path = file.path();
        Path beside = path.resolveSibling(FileNames.stem(path) + ".converted." + FileNames.extension(path));
        Conversion.Output inPlace = new Conversion.Output(
                file.movedTo(target != null ? target : replace ? path : beside), InPlace.rewrite(file, tests));
        if ((Markup.of(path).isPresent() || FileNames.extension(path).matches("xml|dita"))
                && readsBack(suite, inPlace)) {
            return List.of(inPlace);
        }
        if (!tests.stream().allMatch(tools::hasOwnStatements)) {
            throw different();
        }
        // Tests that are interleaved, or in a file without native comments, move to a spec file.
        Conversion.Output spec = spec(
                Value.Table.EMPTY, suite.withTests(tests), path.resolveSibling(FileNames.stem(path) + ".spec.yaml"));
        return replace ? List.of(spec, new Conversion.Output(file, InPlace.strip(file, tests))) : List.of(spec);
    }

    /** A spec file keeps its name when it is replaced, since other files name it. */
    private Path specPath(TextFile file, Suite suite, @Nullable Path target) {
        Path path = file.path();
        if (target != null
                || (replace
                        && !TestFormats.isScript(path)
                        && suite.tests().stream().noneMatch(tools::hasOwnStatements))) {
            return Objects.requireNonNullElse(target, path);
        }
        String stem = SpecReader.stem(path);
        Path usual = path.resolveSibling(stem + ".spec.yaml");
        return usual.equals(path) ? path.resolveSibling(stem + ".converted.spec.yaml") : usual;
    }

    /** What a spec file says about itself. */
    private static Value.Table heading(TextFile file) {
        return !TestFormats.isScript(file.path()) && Yaml.readWithSelectors(file) instanceof Value.Table spec
                ? Written.fields(
                        "specId", spec.get("specId").or(() -> spec.get("id")), "description", spec.get("description"))
                : Value.Table.EMPTY;
    }

    private Conversion.Output spec(Value.Table heading, Suite suite, Path path) {
        Function<Value.Table, Conversion.Output> write = spec ->
                fresh(path, FileNames.extension(path).equals("json") ? Json.pretty(spec) : YamlWriter.block(spec));
        Value.Table spec = heading.withAll(NativeForm.spec(suite));
        if (!readsBack(suite, write.apply(spec))) {
            throw different();
        }
        return write.apply(spec.mapText(text -> renamed(text, FileNames.folderOf(suite.file()))));
    }

    /** A reference to a block of another script that is being converted too. */
    private String renamed(String text, Path folder) {
        Matcher reference = Pattern.compile("(?s)([^#\\x00]+)\\.\\w+(#.*)").matcher(text);
        if (!reference.matches()) {
            return text;
        }
        File named = new File(folder.toFile(), text.substring(0, reference.start(2)));
        boolean isRenamed = named.isFile()
                && TestFormats.isScript(named.toPath())
                && converted.contains(named.toPath().normalize());
        return isRenamed ? reference.group(1) + ".spec.yaml" + reference.group(2) : text;
    }

    private static Conversion.Output fresh(Path path, String text) {
        return new Conversion.Output(TextFile.of(path, ""), text);
    }

    private boolean readsBack(Suite suite, Conversion.Output output) {
        Suite again = documents.read(TextFile.of(output.file().path(), output.text()));
        return again.problems().stream().noneMatch(Problem::isError)
                && again.tests().stream().noneMatch(tools::hasOwnStatements)
                && meaningOf(again).equals(meaningOf(suite));
    }

    /** How often it has each test, told by its steps, conditions and routes. */
    private static Map<List<Object>, Long> meaningOf(Suite suite) {
        return Stream.concat(suite.tests().stream(), suite.routines().stream())
                .collect(Collectors.groupingBy(
                        test -> List.of(
                                test.flow(),
                                test.steps().stream()
                                        .map(step -> List.of(
                                                step.action(), step.fields().values()))
                                        .toList()),
                        Collectors.counting()));
    }

    private static InputException different() {
        return new InputException("Its tests would not read back the same in the native format. It runs as it is.");
    }
}
