package dev.rehearse.compat.docunittest;

import dev.rehearse.convert.ToolTests;
import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.format.SpecReader;
import dev.rehearse.format.TestFormat;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.guide.Examples;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** doc-unit-test: actions as JSON, in a file of their own or in a guide's statements. */
public final class DocUnitTestFormat implements TestFormat, ToolTests {
    @Override
    public Optional<Tool> tool() {
        return Optional.of(DocUnitTestTool.INSTANCE);
    }

    @Override
    public List<Extension> extensions() {
        return List.of(new DocUnitTestRun(), this);
    }

    private static DocUnitTest reader(Path file, ToolConfigs configs) {
        return new DocUnitTest(configs.forFile(DocUnitTestTool.INSTANCE, file));
    }

    @Override
    public boolean holdsTests(Path file, ToolConfigs configs) {
        // An XML file is mostly some program's data, so its name alone makes it no guide.
        return !FileNames.extension(file).equals("xml") && reader(file, configs).hasFileType(file);
    }

    @Override
    public boolean isTest(Value.Table item) {
        return item.tables("actions").stream().anyMatch(DocUnitTest::isAction);
    }

    @Override
    public List<String> typicalWords() {
        return List.of("matchText");
    }

    @Override
    public boolean admits(Path file, Path searched, ToolConfigs configs) {
        return reader(file, configs).admits(file, searched);
    }

    @Override
    public Optional<Suite> readWhole(TextFile file, Catalogue catalogue, ToolConfigs configs) {
        if (!SpecReader.isData(file.path())
                || !file.text().contains("actions")
                || !DocUnitTest.isTestFile(Yaml.readWithSelectors(file))) {
            return Optional.empty();
        }
        DocUnitTest reader = reader(file.path(), configs);
        return Optional.of(reader.read(file, reader.entries(file), catalogue));
    }

    @Override
    public Optional<InGuide> readInGuide(TextFile file, Catalogue catalogue, ToolConfigs configs) {
        DocUnitTest reader = reader(file.path(), configs);
        return Optional.of(meant(file, reader.entries(file)))
                .filter(entries -> !entries.isEmpty())
                .map(entries -> new InGuide(
                        reader.read(file, entries, catalogue),
                        entries.stream().map(TestEntry::location).toList()));
    }

    /** A statement in code is an example. One that is only indented is not, since doc-unit-test knows no such code. */
    private static List<TestEntry> meant(TextFile file, List<TestEntry> entries) {
        if (entries.isEmpty()) {
            return entries;
        }
        boolean markdown = Markup.of(file.path()).filter(Markup::isMarkdown).isPresent();
        Examples examples = Guides.as(file, markdown ? Markup.MDX : Markup.HTML).examples();
        return entries.stream()
                .filter(entry -> examples.endOfOneAt(entry.location().start(), 0) < 0)
                .toList();
    }

    @Override
    public List<Suite> complete(List<Suite> suites, ToolConfigs configs) {
        return DocUnitTest.joinAcrossFiles(suites);
    }

    @Override
    public boolean hasOwnStatements(TestCase test) {
        return DocUnitTest.isOwn(test);
    }
}
