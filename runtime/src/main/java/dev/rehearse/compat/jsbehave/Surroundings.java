package dev.rehearse.compat.jsbehave;

import dev.rehearse.format.TestFormats;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file's lines can refer to: its blocks and funcs and, as jsbehave has it, those of the project's other files. */
final class Surroundings {
    private final Path file;
    private final Path base;
    private final Script script;
    private final Map<Operation, Set<String>> ownNames = new EnumMap<>(Operation.class);
    private final String funcs;
    private final boolean loadsFuncs;
    private @Nullable Map<Path, Script> others;
    private @Nullable Boolean anotherLoadsFuncs;

    Surroundings(Path file, Path base, Script script) {
        this.file = file;
        this.base = base;
        this.script = script;
        List<String> loaded = script.lines(Operation.LOAD_FUNCS)
                .map(match -> match.part(1))
                .distinct()
                .toList();
        loadsFuncs = !loaded.isEmpty();
        funcs = loaded.stream().map(this::sourceOf).collect(Collectors.joining());
    }

    private String sourceOf(String written) {
        try {
            return TextFile.read(FileNames.folderOf(file).resolve(path(written)))
                    .text();
        } catch (InputException reportedWhenLoaded) {
            return "";
        }
    }

    /** A path from the working folder, or from beside the file if only that has it, as a step in this file names it. */
    String path(String written) {
        Path folder = FileNames.folderOf(file);
        Path chosen = Stream.of(base, folder)
                .flatMap(from -> Stream.of("", ".js", ".cjs").map(ending -> ToolConfig.resolve(from, written + ending)))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(ToolConfig.resolve(base, written));
        return FileNames.relative(folder, chosen);
    }

    boolean hasFuncs() {
        if (!loadsFuncs && anotherLoadsFuncs == null) {
            anotherLoadsFuncs = others().values().stream()
                    .anyMatch(
                            other -> other.lines(Operation.LOAD_FUNCS).findAny().isPresent());
        }
        return loadsFuncs || Boolean.TRUE.equals(anotherLoadsFuncs);
    }

    /** Whether a custom operation has just this one's pattern, and so takes its place. */
    boolean isReplaced(Operation operation) {
        return loadsFuncs
                && Stream.of("\"", "'", "`").anyMatch(quote -> funcs.contains(quote + operation.key() + quote));
    }

    /** The file that has a test or an action, as a {@code run} step names it: empty for this one. */
    String fileOf(Operation kind, String name) {
        Set<String> own = ownNames.computeIfAbsent(kind, script::names);
        if (own.contains(name)) {
            return "";
        }
        return others().entrySet().stream()
                .filter(other -> other.getValue().names(kind).contains(name))
                .findFirst()
                .map(other -> FileNames.relative(FileNames.folderOf(file), other.getKey()))
                .orElseThrow(() -> new InputException(
                        "There is no " + (kind == Operation.TEST ? "test " : "action ") + Words.quote(name) + "."
                                + Words.nearest(name, own)
                                        .map(near -> " Did you mean " + Words.quote(near) + "?")
                                        .orElse("")));
    }

    private Map<Path, Script> others() {
        if (others == null) {
            Map<Path, Script> read = new LinkedHashMap<>();
            others = read;
            try {
                for (Path other : Folders.search(base, path -> TestFormats.isScript(path) && !path.equals(file))) {
                    read.put(other, Script.of(TextFile.read(other)));
                }
            } catch (IOException | InputException reportedWithThatFile) {
                return read;
            }
        }
        return others;
    }
}
