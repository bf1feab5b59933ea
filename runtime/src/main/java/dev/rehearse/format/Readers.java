package dev.rehearse.format;

import dev.rehearse.compat.docdetective.FileType;
import dev.rehearse.compat.docunittest.DocUnitTest;
import dev.rehearse.compat.docunittest.TestEntry;
import dev.rehearse.compat.jsbehave.BehaveReader;
import dev.rehearse.compat.textrunner.TextRunner;
import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.guide.Examples;
import dev.rehearse.guide.Markup;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Gives each file to the readers of its formats. A guide may hold tests of several tools at once. */
record Readers(Project project, Catalogue catalogue, ToolConfigs configs) {
    ToolConfig config(Tool tool, Path file) {
        return configs.of(tool, FileNames.folderOf(file));
    }

    /** Whether a configuration gives tests to files of this kind. */
    boolean isConfigured(Path file) {
        ToolConfig detective = config(Tool.DOC_DETECTIVE, file);
        return new DocUnitTest(config(Tool.DOC_UNIT_TEST, file)).hasFileType(file)
                || (detective.values().has("fileTypes")
                        && FileType.of(file, detective).isPresent());
    }

    /** Throws an {@link InputException} if the file as a whole cannot be read. */
    Suite read(TextFile file) {
        Path path = file.path();
        if (BehaveReader.isScript(path)) {
            return BehaveReader.read(file, catalogue, configs.workingFolder());
        }
        Dialect dialect = Dialect.of(catalogue, config(Tool.DOC_DETECTIVE, path), path, project.environment());
        DocUnitTest unitTests = new DocUnitTest(config(Tool.DOC_UNIT_TEST, path));
        if (SpecReader.isData(path)) {
            Value root = Yaml.readWithSelectors(file);
            return DocUnitTest.isTestFile(root)
                    ? unitTests.read(file, unitTests.entries(file), catalogue)
                    : SpecReader.read(file, root, dialect);
        }
        Optional<Value> command = dialect.type().flatMap(type -> type.command(path));
        if (command.isPresent()) {
            SuiteDraft suite = new SuiteDraft(path, dialect);
            suite.begin(Location.of(path, 1), false).addStep(command::get, Location.of(path, 1), "");
            return suite.finish(Optional.empty(), Hooks.NONE);
        }
        List<TestEntry> entries = meant(file, unitTests.entries(file));
        TextFile rest = entries.isEmpty()
                ? file
                : TextFile.of(
                        path, Additions.blank(file.text(), entries.stream().map(TestEntry::location)));
        return joined(
                path,
                List.of(
                        GuideReader.read(rest, dialect),
                        entries.isEmpty()
                                ? new Suite(path, List.of(), List.of())
                                : unitTests.read(file, entries, catalogue),
                        new TextRunner(config(Tool.TEXT_RUNNER, path)).read(file, catalogue)));
    }

    /** A statement in code is an example. One that is only indented is not, since doc-unit-test knows no such code. */
    private static List<TestEntry> meant(TextFile file, List<TestEntry> entries) {
        if (entries.isEmpty()) {
            return entries;
        }
        boolean markdown = Markup.of(file.path()).filter(Markup::isMarkdown).isPresent();
        Examples examples = new Examples(file, markdown ? Markup.MDX : Markup.HTML);
        return entries.stream()
                .filter(entry -> examples.endOfOneAt(entry.location().start(), 0) < 0)
                .toList();
    }

    private static Suite joined(Path file, List<Suite> suites) {
        return new Suite(
                file,
                suites.stream().flatMap(suite -> suite.tests().stream()).toList(),
                suites.stream()
                        .flatMap(suite -> suite.problems().stream())
                        .sorted(Comparator.comparingInt(
                                problem -> problem.location().line()))
                        .toList());
    }
}
