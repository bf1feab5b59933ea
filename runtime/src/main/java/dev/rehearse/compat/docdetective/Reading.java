package dev.rehearse.compat.docdetective;

import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.plan.Problem;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the translation of one file knows so far. */
final class Reading {
    private final ToolConfig config;
    private final Path file;
    private final List<Problem> warnings = new ArrayList<>();
    private boolean version2;
    private boolean detecting;
    private int unnamed;

    Reading(ToolConfig config, Path file) {
        this.config = config;
        this.file = file;
    }

    ToolConfig config() {
        return config;
    }

    /** Says which format the current step or test is in. */
    void setVersion2(boolean isVersion2) {
        version2 = isVersion2;
    }

    /** Says whether the current test asks for detected steps. */
    void setDetecting(boolean isDetecting) {
        detecting = isDetecting;
    }

    /** Whether Doc Detective's meaning applies where the native one differs. Its v2 format and detection have no other. */
    boolean isForeign() {
        return version2 || detecting || config.exists();
    }

    List<Problem> takeWarnings() {
        List<Problem> taken = List.copyOf(warnings);
        warnings.clear();
        return taken;
    }

    void warn(Value about, String message) {
        warnings.add(Problem.warning(Location.of(file, about.line()), message));
    }

    /** The fields without these, each of which is named in a warning if it asks for something. */
    Value.Table without(Value.Table fields, String... unsupported) {
        Value.Table rest = fields;
        for (String key : unsupported) {
            if (!fields.text(key).orElse("false").equals("false")) {
                warn(fields.get(key).orElseThrow(), Words.quote(key) + " is unsupported, and has no effect.");
            }
            rest = rest.with(key, null);
        }
        return rest;
    }

    String unnamedFile(String extension) {
        return FileNames.stem(file).replaceFirst("(?i)\\.spec$", "") + "-" + ++unnamed + extension;
    }

    /** A path as a native step names it: from the file's folder, whatever {@code relativePathBase} says. */
    String path(String written) {
        String base = config.text("relativePathBase").orElse(version2 ? "either" : "file");
        if (base.equals("file") || written.startsWith("$")) {
            return written;
        }
        Path folder = FileNames.folderOf(file);
        Path fromBase = ToolConfig.resolve(config.base(), written);
        boolean beside = Files.isRegularFile(ToolConfig.resolve(folder, written)) || !config.exists();
        String way = FileNames.relative(folder, fromBase);
        return base.equals("either") && beside && !Files.isRegularFile(fromBase) ? written : way.isEmpty() ? "." : way;
    }

    /** Fields whose {@code path} and {@code directory} are one native {@code path}. */
    Value.Table withOnePath(Value.Table fields) {
        return fields.text("path")
                .map(path -> fields.text("directory")
                        .map(folder -> folder.replaceFirst("/$", "") + "/" + path)
                        .orElse(path))
                .map(this::path)
                .filter(path -> !fields.text("path").orElseThrow().equals(path))
                .map(path -> fields.with("path", path))
                .orElse(fields)
                .with("directory", null);
    }

    /** A payload in its long form. */
    static Value.Table longForm(Value payload, String shortFor) {
        return payload instanceof Value.Table table
                ? table
                : new Value.Table(Map.of(shortFor, payload), payload.line());
    }

    /** Gives a field another name, if it is there. */
    static Value.Table renamed(Value.Table fields, String from, String to) {
        return fields.get(from)
                .map(value -> fields.with(from, null).with(to, value))
                .orElse(fields);
    }

    /** Sets a field unless it is there. */
    static Value.Table orElse(Value.Table fields, String key, @Nullable Object fallback) {
        return fields.has(key) ? fields : fields.with(key, fallback);
    }

    static boolean isOn(Value.Table fields, String key) {
        return !fields.text(key).orElse("false").equals("false");
    }
}
