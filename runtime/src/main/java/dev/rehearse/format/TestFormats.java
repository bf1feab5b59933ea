package dev.rehearse.format;

import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The registry of other tools' formats, in the order of {@code META-INF/services/dev.rehearse.format.TestFormat}. */
public final class TestFormats {
    private static final List<TestFormat> ALL = load();

    private TestFormats() {}

    private static List<TestFormat> load() {
        List<TestFormat> formats = new ArrayList<>();
        ServiceLoader.load(TestFormat.class, TestFormat.class.getClassLoader()).forEach(formats::add);
        if (formats.isEmpty()) {
            throw new IllegalStateException("META-INF/services/" + TestFormat.class.getName()
                    + " is missing from this build. Keep it when you repackage Rehearse.");
        }
        return List.copyOf(formats);
    }

    public static List<TestFormat> all() {
        return ALL;
    }

    /** The formats' extensions of one kind. */
    public static <T extends TestFormat.Extension> List<T> extensions(Class<T> kind) {
        return ALL.stream()
                .flatMap(format -> format.extensions().stream())
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    public static List<Tool> tools() {
        return ALL.stream().flatMap(format -> format.tool().stream()).toList();
    }

    /** The tools' configurations in a project. */
    public static ToolConfigs configs(Project project) {
        return new ToolConfigs(project, tools());
    }

    /** The format in whose own language a file is written, as its name shows. */
    public static Optional<TestFormat> ofScript(Path file) {
        return ALL.stream().filter(format -> format.isScript(file)).findFirst();
    }

    public static boolean isScript(Path file) {
        return ofScript(file).isPresent();
    }
}
