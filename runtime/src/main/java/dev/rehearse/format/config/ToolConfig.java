package dev.rehearse.format.config;

import dev.rehearse.data.Value;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One tool's settings for a document, with the command line's values in place.
 *
 * @param file null if there is none, so that only flags and defaults apply
 * @param base the folder that the tool would have been started in
 * @param named whether the user named the file, rather than its being found
 */
public record ToolConfig(Tool tool, @Nullable Path file, Value.Table values, Path base, boolean named) {
    public boolean exists() {
        return file != null;
    }

    /** The value at a dotted name, such as {@code browserOptions.width}; empty for an empty text too. */
    public Optional<Value> value(String name) {
        int dot = name.lastIndexOf('.');
        Value.Table owner = values;
        for (String key :
                dot < 0 ? List.<String>of() : List.of(name.substring(0, dot).split("\\."))) {
            owner = owner.table(key);
        }
        String key = name.substring(dot + 1);
        return owner.text(key).orElse("").isEmpty() ? Optional.empty() : owner.get(key);
    }

    public Optional<String> text(String name) {
        return value(name).map(Value::asText);
    }

    public List<String> texts(String name) {
        return value(name).map(Value::asList).orElse(List.of()).stream()
                .map(Value::asText)
                .toList();
    }

    /** These tools take true and false in quotes too. */
    public boolean flag(String name, boolean otherwise) {
        return text(name)
                .map(text -> switch (text.toLowerCase(Locale.ROOT)) {
                    case "true" -> true;
                    case "false" -> false;
                    default ->
                        throw invalid(
                                name, Words.quote(name) + " must be true or false, not " + Words.quote(text) + ".");
                })
                .orElse(otherwise);
    }

    /** The patterns that a setting lists. */
    public List<Pattern> regexes(String name) {
        return texts(name).stream().map(source -> regex(name, source, 0)).toList();
    }

    /** @param name the setting that holds it, for the message */
    public Pattern regex(String name, String source, int flags) {
        try {
            // JavaScript takes a brace that begins no count as itself.
            return Pattern.compile(source.replaceAll("(?<!\\\\[pP]?)\\{(?!\\d+,?\\d*})", "\\\\{"), flags);
        } catch (PatternSyntaxException e) {
            throw invalid(
                    name, Words.quote(source) + " is not a valid regular expression: " + e.getDescription() + ".");
        }
    }

    /** A file that the tool reads: from where it was started or, if only that has it, from beside its configuration. */
    public Path input(String written) {
        Path path = resolve(base, written);
        Path beside = file == null ? path : resolve(FileNames.folderOf(file), written);
        return !Files.exists(path) && Files.exists(beside) ? beside : path;
    }

    /** Throws an {@link InputException} for text that can be no path. */
    public static Path resolve(Path folder, String written) {
        try {
            return folder.resolve(written.replace('\\', '/')).normalize();
        } catch (InvalidPathException e) {
            throw new InputException(Words.quote(written) + " cannot be the name of a file. Correct it.");
        }
    }

    /** The files and folders under {@code input}. */
    public List<Path> inputs() {
        return texts(tool.inputKey(this)).stream()
                .flatMap(listed -> Files.exists(input(listed)) ? Stream.of(listed) : Stream.of(listed.split(",")))
                .map(this::input)
                .toList();
    }

    /** Whether {@code input} and {@code recursive} let a search that began at a folder find a file. */
    public boolean admits(Path document, Path searched) {
        List<Path> inputs = inputs();
        boolean narrower = inputs.stream().anyMatch(input -> input.startsWith(searched));
        boolean recursive = flag("recursive", true);
        return (narrower ? inputs : List.of(searched))
                .stream()
                        .anyMatch(input -> recursive
                                ? document.startsWith(input)
                                : document.equals(input) || input.equals(document.getParent()));
    }

    public Location locate(String name) {
        return Location.of(
                file == null ? base : file, value(name).map(Value::line).orElse(0));
    }

    public SetupException invalid(String name, String reason) {
        Location at = locate(name);
        return file == null
                ? new SetupException(reason)
                : Project.invalid(at.file(), new InputException(at.line(), reason));
    }
}
