package dev.rehearse.text;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** Paths as users read and write them. */
public final class FileNames {
    private static final int LONGEST_SLUG = 60;
    private static final Pattern RESERVED_ON_WINDOWS = Pattern.compile("con|prn|aux|nul|com\\d|lpt\\d");

    private FileNames() {}

    /** The way from a folder to a file, with forward slashes on every system. */
    public static String relative(Path folder, Path file) {
        Path from = folder.toAbsolutePath().normalize();
        Path to = file.toAbsolutePath().normalize();
        Path way = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
        return way.toString().replace(File.separatorChar, '/');
    }

    public static Path folderOf(Path file) {
        Path absolute = file.toAbsolutePath();
        return Objects.requireNonNullElse(absolute.getParent(), absolute);
    }

    /** The file's name in lower case, for telling its kind. */
    public static String lowerName(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    /** In lower case and without the dot; empty if there is none. */
    public static String extension(Path file) {
        String name = lowerName(file);
        int dot = name.lastIndexOf('.');
        return dot <= 0 ? "" : name.substring(dot + 1);
    }

    /** The file's name without its last extension. */
    public static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot <= 0 ? name : name.substring(0, dot);
    }

    /** Any text as one readable file name that every system accepts. */
    public static String slug(String text) {
        String slug = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{InCombiningDiacriticalMarks}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-");
        slug = slug.substring(
                0, slug.offsetByCodePoints(0, Math.min(LONGEST_SLUG, slug.codePointCount(0, slug.length()))));
        slug = Normalizer.normalize(slug, Normalizer.Form.NFC).replaceAll("^-|-$", "");
        return slug.isEmpty() ? "untitled" : RESERVED_ON_WINDOWS.matcher(slug).matches() ? slug + "-1" : slug;
    }

    /** Whether writing to a path, which need not exist, stays inside a folder once symbolic links are followed. */
    public static boolean isInside(Path folder, Path path) {
        try {
            return real(path).startsWith(real(folder));
        } catch (IOException e) {
            return false;
        }
    }

    private static Path real(Path path) throws IOException {
        Path target = AtomicFile.followLinks(path.toAbsolutePath());
        Path parent = target.getParent();
        if (Files.exists(target) || parent == null) {
            return target.toRealPath();
        }
        return real(parent).resolve(target.getFileName()).normalize();
    }
}
