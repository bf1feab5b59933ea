package dev.rehearse.guide.site;

import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A generator's configuration or a page's front matter, in YAML, TOML or JavaScript. It is searched as text and never run. */
final class SiteConfig {
    private static final Pattern REMARK = Pattern.compile("(?m)^\\h*+(?:#|//).*+");
    private static final Pattern FRONT_MATTER = Pattern.compile("(?s)\\s*+(---|\\+\\+\\+)\\h*+\\n(.*?)\\n\\1");
    private static final Pattern ADDRESS = Pattern.compile("[\\w/.][^\\s\"',\\[\\]]*+");

    private final String text;

    private SiteConfig(String text) {
        this.text = REMARK.matcher(text).replaceAll("");
    }

    /** All that can be read of some files. */
    static SiteConfig of(List<Path> files) {
        return new SiteConfig(files.stream().map(SiteConfig::read).collect(Collectors.joining("\n")));
    }

    static SiteConfig frontMatterOf(Path page) {
        Matcher matter = FRONT_MATTER.matcher(read(page));
        return new SiteConfig(matter.lookingAt() ? matter.group(2) : "");
    }

    /** Empty if it is no text. */
    static String read(Path file) {
        try {
            return Files.isRegularFile(file) ? TextFile.read(file).text() : "";
        } catch (InputException notText) {
            return "";
        }
    }

    /** The plain values of a key, at any depth. */
    List<String> values(String key) {
        return find("(?<![\\w.-])", key);
    }

    /** The value of a key that begins its line. */
    Optional<String> top(String key) {
        return find("^", key).stream().findFirst();
    }

    /** All that follows a key that begins its line. */
    Optional<String> line(String key) {
        return Pattern.compile("(?m)^" + key + "\\h*+[:=]\\h*+(.++)")
                .matcher(text)
                .results()
                .map(found -> found.group(1).strip())
                .findFirst();
    }

    private List<String> find(String before, String key) {
        return Pattern.compile("(?mi)" + before + "[\"']?" + key
                        + "[\"']?\\h*+[:=]\\h*+(?:[\"'`]([^\"'`\\n]*+)[\"'`]|([^\\s,{\\[\"'`]++))")
                .matcher(text)
                .results()
                .map(found -> Objects.requireNonNullElseGet(found.group(1), () -> found.group(2)))
                .toList();
    }

    /** The addresses in the list under a key. */
    List<String> addresses(String key) {
        Matcher list = Pattern.compile("(?m)^" + key + "\\h*+[:=](.*+(?:\\n[\\h\\]-].*+)*+)")
                .matcher(text);
        return list.find()
                ? ADDRESS.matcher(list.group(1))
                        .results()
                        .map(MatchResult::group)
                        .toList()
                : List.of();
    }

    /** The path of the site's own address, which a key gives whole or in part. */
    List<String> pathsOf(String key) {
        return values(key).stream()
                .map(url -> url.replaceFirst("^(?:https?:)?//[^/]*+", ""))
                .toList();
    }

    boolean has(String regex) {
        return Pattern.compile(regex).matcher(text).find();
    }

    /** The folders that a key names. */
    List<Path> folders(String key, Path root) {
        return values(key).stream()
                .flatMap(name -> Site.resolve(root, name).stream())
                .filter(Files::isDirectory)
                .toList();
    }

    /** What is in a folder; nothing if there is none. */
    static List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted().toList();
        } catch (IOException | UncheckedIOException noFolder) {
            return List.of();
        }
    }

    /** The folders in one that are named like languages. */
    static List<Path> languages(Path folder) {
        return children(folder).stream()
                .filter(child ->
                        FileNames.lowerName(child).matches("[a-z]{2}(?:[-_][a-z]{2,4})?") && Files.isDirectory(child))
                .toList();
    }
}
