package dev.rehearse.links;

import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds documentation in formats that Rehearse does not read, so that a check can say what it left out. */
public final class Unread {
    private static final Pattern FORMATS = Pattern.compile("rst|mdoc|qmd|rmd|ipynb|textile|org|wiki");

    private Unread() {}

    /** How many there are of each kind in some folders, as in: 152 .rst files. */
    public static List<String> in(Project project, List<Path> paths) throws IOException {
        Predicate<Path> selected = project.selection();
        Map<String, Integer> counts = new TreeMap<>();
        for (Path path : paths.stream().filter(Files::isDirectory).toList()) {
            Folders.search(
                            path,
                            file -> FORMATS.matcher(FileNames.extension(file)).matches() && selected.test(file))
                    .forEach(file -> counts.merge(FileNames.extension(file), 1, Integer::sum));
        }
        return counts.entrySet().stream()
                .map(kind -> Words.count(kind.getValue(), "." + kind.getKey() + " file"))
                .toList();
    }
}
