package dev.rehearse.export.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Reference;
import dev.rehearse.plan.Problem;
import dev.rehearse.project.Access;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;

/** The files that go along with some guides. Only the project's own do, and none that is private. */
public final class NeededFiles {
    private static final Pattern WORD = Pattern.compile("\"([^\"\\n]++)\"|'([^'\\n]++)'|[^\\s\"'<>|&;()=,]++");
    /** How the files of {@code saveState} and {@code saveCookie} begin. */
    private static final Pattern LOGIN = Pattern.compile(
            "\\s*+\\{\\s*+\"cookies\"\\s*+:\\s*+\\[\\s*+(\\{\\s*+\"name\"[^,]*+,\\s*+\"value\"|]\\s*+,\\s*+\"origins\")|# (Netscape )?HTTP Cookie File");

    private final Project project;
    private final List<Problem> problems;
    private final Set<Path> copied = new LinkedHashSet<>();
    private final Set<Path> served = new HashSet<>();
    private final Set<Path> variableFiles = new LinkedHashSet<>();
    private final Map<Path, Location> logins = new LinkedHashMap<>();
    private final Set<Path> savedLogins = new HashSet<>();

    NeededFiles(Project project, List<Problem> problems) {
        this.project = project;
        this.problems = problems;
    }

    /** A file or a folder, whose absence gets a warning. */
    void addRequired(Path path, Location from) {
        if (!isInside(path, from)) {
            return;
        }
        if (Files.isRegularFile(path)) {
            copied.add(path);
        } else if (Files.isDirectory(path)) {
            try {
                Folders.search(
                                path,
                                file -> !FileNames.lowerName(file).startsWith(".")
                                        && !Destination.isInAnExport(file, project.root()))
                        .forEach(this::addIfInside);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else {
            problems.add(Problem.warning(
                    from,
                    "There is no " + project.show(path)
                            + " to export. Unless a step makes it, the export will fail there."));
        }
    }

    void addIfInside(Path file) {
        if (isInside(file)) {
            copied.add(file);
        } else {
            problems.add(Problem.warning(
                    Location.of(file, 0), "This file is, or links to one, outside the project, and is left out."));
        }
    }

    void addServed(Path folder, Location from) {
        served.add(folder);
        addRequired(folder, from);
    }

    /** A page that is opened from disk comes with the styles, scripts and pictures that it names. */
    void addPage(Reference page) {
        Path file = page.path().startsWith("/") || page.path().isEmpty()
                ? null
                : page.file(project.root()).filter(Files::isRegularFile).orElse(null);
        if (file == null || copied.contains(file) || !isInside(file, page.location())) {
            return;
        }
        copied.add(file);
        if (Markup.of(file).orElse(null) == Markup.HTML) {
            for (org.jsoup.nodes.Element element :
                    Jsoup.parse(TextFile.read(file).text()).select("[src], [href], [action]")) {
                String address =
                        element.attr(element.hasAttr("src") ? "src" : element.hasAttr("href") ? "href" : "action");
                addPage(new Reference(Location.of(file, 0), address, false));
            }
        }
    }

    /** The words of a command that are names of the project's files or folders. */
    void addMentioned(String command, Path folder, Location place) {
        WORD.matcher(command).results().forEach(word -> {
            String name = word.group(1) != null ? word.group(1) : word.group(2) != null ? word.group(2) : word.group();
            new Reference(Location.of(folder.resolve("command"), 0), name, false)
                    .file(project.root())
                    .filter(file -> !name.matches("(?s)[/#?].*")
                            && !folder.startsWith(file)
                            && Files.exists(file)
                            && FileNames.isInside(project.root(), file))
                    .filter(file -> !Files.isDirectory(file) || !Folders.isPassedOver(file))
                    .ifPresent(file -> addRequired(file, place));
        });
    }

    void addVariableFile(Path file, Location from) {
        if (isInside(file, from)) {
            variableFiles.add(file);
        }
    }

    void noteLoginUsed(Path login, Location from) {
        logins.put(login, from);
    }

    void noteLoginSaved(Path login) {
        savedLogins.add(login);
    }

    /**
     * Takes out the logins and the files of variables, also those that only came with a folder or a command.
     *
     * @param others more files that are not to be copied
     */
    void sift(Predicate<Path> others) {
        copied.removeIf(others.or(savedLogins::contains)
                .or(file -> FileNames.lowerName(file).matches("\\.env(\\..*)?")));
        copied.stream().filter(NeededFiles::isLogin).forEach(login -> logins.putIfAbsent(login, Location.of(login, 0)));
        copied.stream().filter(file -> FileNames.extension(file).equals("env")).forEach(variableFiles::add);
        copied.removeAll(logins.keySet());
        copied.removeAll(variableFiles);
        logins.forEach((login, place) -> {
            if (!savedLogins.contains(login)) {
                problems.add(Problem.warning(
                        place,
                        "The saved login " + project.show(login)
                                + " is secret, and is left out. Give CI its content as the secret "
                                + Access.LOGIN_VARIABLE
                                + ", or have a saveState step make it, for instance under “before: all”."));
            }
        });
    }

    public static boolean isLogin(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return LOGIN.matcher(new String(in.readNBytes(200), UTF_8)).lookingAt();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A path outside the project is an error. */
    boolean isInside(Path path, Location from) {
        boolean inside = isInside(path);
        if (!inside) {
            problems.add(Problem.error(
                    from,
                    project.show(path) + " is outside the project, so it cannot be exported. Move it into "
                            + project.root() + ", or put rehearse.yaml in a folder that holds both."));
        }
        return inside;
    }

    private boolean isInside(Path path) {
        return path.startsWith(project.root()) && FileNames.isInside(project.root(), path);
    }

    /** Baselines, fixtures, actions and the served app: all that is copied as it is. */
    Set<Path> copied() {
        return copied;
    }

    /** Those that go along without their secrets. */
    Set<Path> variableFiles() {
        return variableFiles;
    }

    boolean isServed(Path file) {
        return served.stream().anyMatch(file::startsWith);
    }
}
