package dev.rehearse.compat.docdetective;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.format.Dialect;
import dev.rehearse.format.SpecReader;
import dev.rehearse.format.TestFormat;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Doc Detective, whose v3 format the native one extends. So it is a dialect of that, and has no reader of its own. */
public final class DocDetectiveFormat implements TestFormat {
    private static final Pattern IN_XML = Pattern.compile(
            "<!--[\\s\\h]*+(?:test|step)[\\s\\h]*+(?:\\{|[\\w.]++[:=])|<\\?doc-detective|<data\\s++name=[\"'](?:doc-detective|step)[\"']|<uicontrol>");

    @Override
    public Optional<Tool> tool() {
        return Optional.of(DocDetectiveTool.INSTANCE);
    }

    @Override
    public List<Extension> extensions() {
        return List.of(new DocDetectiveRun(), new Version2Steps());
    }

    private static ToolConfig config(Path file, ToolConfigs configs) {
        return configs.forFile(DocDetectiveTool.INSTANCE, file);
    }

    @Override
    public boolean holdsTests(Path file, ToolConfigs configs) {
        if (FileNames.extension(file).equals("xml")) {
            return hasStatements(file);
        }
        if (GuideAdditions.isXml(file)) {
            return true;
        }
        ToolConfig config = config(file, configs);
        return config.values().has("fileTypes") && FileType.of(file, config).isPresent();
    }

    private static boolean hasStatements(Path xml) {
        try {
            return IN_XML.matcher(TextFile.read(xml).text()).find();
        } catch (InputException anotherProgramsFile) {
            return false;
        }
    }

    @Override
    public boolean isTest(Value.Table item) {
        return item.tables("steps").stream().anyMatch(DocDetective::isStep);
    }

    @Override
    public List<String> typicalWords() {
        return List.of("typeKeys");
    }

    @Override
    public boolean admits(Path file, Path searched, ToolConfigs configs) {
        return new RunSettings(config(file, configs)).admits(file, searched);
    }

    @Override
    public Optional<Dialect> dialect(Path file, ToolConfigs configs) {
        return Optional.of(
                new DocDetective(config(file, configs), file, configs.project().environment()));
    }

    @Override
    public Suite select(Suite suite, ToolConfigs configs) {
        return new RunSettings(config(suite.file(), configs))
                .filter(suite, () -> specIdOf(suite.file(), configs.project()));
    }

    private static String specIdOf(Path file, Project project) {
        try {
            Value.Table spec = SpecReader.isData(file) && Yaml.read(TextFile.read(file)) instanceof Value.Table table
                    ? table
                    : Value.Table.EMPTY;
            return spec.text("specId").or(() -> spec.text("id")).orElse(project.show(file));
        } catch (InputException reportedWithTheSuite) {
            return project.show(file);
        }
    }

    /** Adds a suite for the warnings of each configuration. */
    @Override
    public List<Suite> complete(List<Suite> suites, ToolConfigs configs) {
        Stream<Suite> warnings = suites.stream()
                .map(suite -> config(suite.file(), configs))
                .distinct()
                .filter(ToolConfig::exists)
                .map(config -> new Suite(
                        config.locate("").file(),
                        List.of(),
                        new RunSettings(config).warnings(configs.project().environment())));
        return Stream.concat(suites.stream(), warnings).toList();
    }
}
