package dev.rehearse.browser;

import dev.rehearse.log.Log;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.system.ChildProcess;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Platform;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds an installed Chromium, Chrome or Edge. */
public final class BrowserFinder {
    private static final List<String> PROGRAMS = List.of(
            "chromium",
            "google-chrome",
            "google-chrome-stable",
            "chromium-browser",
            "microsoft-edge",
            "microsoft-edge-stable");
    private static final Set<String> DOWNLOADED =
            Set.of("chrome", "chrome.exe", "Chromium", "Google Chrome for Testing");
    private static final Pattern VERSION = Pattern.compile("\\d+(\\.\\d+){3}");

    private BrowserFinder() {}

    /** The first of the {@link #candidates}. */
    public static Path choose(BrowserSettings settings, boolean headed) {
        return candidates(settings, headed).get(0);
    }

    /**
     * The programs to try in turn, or a {@link SetupException} with the remedy. Without a window the first is the headless shell,
     * which starts pages three times as fast, provided that it is the same version and so draws the same pixels.
     */
    static List<Path> candidates(BrowserSettings settings, boolean headed) {
        Optional<String> given = settings.fields().optionalText("path");
        if (given.isPresent()) {
            Path path = settings.root().resolve(given.get());
            return List.of(
                    Files.isRegularFile(path) && Files.isExecutable(path)
                            ? path
                            : Platform.findProgram(given.get())
                                    .filter(Files::isRegularFile)
                                    .orElseThrow(
                                            () -> new SetupException(
                                                    "There is no browser at " + path
                                                            + ". Correct --browser, REHEARSE_BROWSER or browser.path, or leave it out to have one searched for.")));
        }
        List<Path> all = new ArrayList<>(withWindows());
        (headed ? Optional.<Path>empty() : headlessShell())
                .ifPresent(shell -> all.add(
                        all.isEmpty()
                                        || (!version(shell).isEmpty()
                                                && version(shell).equals(version(all.get(0))))
                                ? 0
                                : all.size(),
                        shell));
        if (all.isEmpty()) {
            throw new SetupException(
                    "No Chromium, Chrome or Edge was found. Install one"
                            + " (on Debian: apt install chromium), run “rehearse doctor --install”, or name yours with --browser PATH.");
        }
        return all;
    }

    /** A browser that can show a window. */
    public static Optional<Path> installed() {
        return withWindows().stream().findFirst();
    }

    private static List<Path> withWindows() {
        String started = preferred();
        return Stream.of(
                        PROGRAMS.stream().flatMap(name -> Platform.findProgram(name).stream()),
                        usualPlaces().filter(Files::isExecutable),
                        downloaded("chromium-", DOWNLOADED).stream())
                .flatMap(found -> found)
                .distinct()
                .sorted(Comparator.comparing(program -> !program.toString().equals(started)))
                .toList();
    }

    /** Has a program tried first from now on, because it started where others did not. */
    static void prefer(Path program) {
        try {
            AtomicFile.write(preference(), program.toString());
        } catch (IOException e) {
            Log.error("The browser that starts could not be noted.", e);
        }
    }

    private static String preferred() {
        try {
            return Files.readString(preference());
        } catch (IOException noneNoted) {
            return "";
        }
    }

    private static Path preference() {
        return Folders.userCache().resolve("browser-that-starts");
    }

    public static Optional<Path> headlessShell() {
        return Platform.findProgram("chromium-headless-shell")
                .or(() -> Platform.findProgram("chrome-headless-shell"))
                .or(() -> downloaded(
                        "chromium_headless_shell-",
                        Set.of("chrome-headless-shell", "chrome-headless-shell.exe", "headless_shell")));
    }

    private static Stream<Path> usualPlaces() {
        return switch (Platform.current()) {
            case MAC ->
                Stream.of("/Applications", System.getProperty("user.home") + "/Applications")
                        .flatMap(folder -> Stream.of("Google Chrome", "Chromium", "Microsoft Edge")
                                .map(name -> Path.of(folder, name + ".app", "Contents", "MacOS", name)));
            case WINDOWS ->
                Stream.of(
                                "Google/Chrome/Application/chrome.exe",
                                "Chromium/Application/chrome.exe",
                                "Microsoft/Edge/Application/msedge.exe")
                        .flatMap(program -> Stream.of("ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA")
                                .map(System::getenv)
                                .filter(Objects::nonNull)
                                .map(folder -> Path.of(folder, program)));
            case LINUX -> Stream.empty();
        };
    }

    /** The newest browser that Playwright's download left in its cache. */
    private static Optional<Path> downloaded(String prefix, Set<String> programs) {
        String home = System.getProperty("user.home");
        Path cache = Optional.ofNullable(System.getenv("PLAYWRIGHT_BROWSERS_PATH"))
                .map(Path::of)
                .orElseGet(() -> switch (Platform.current()) {
                    case MAC -> Path.of(home, "Library/Caches/ms-playwright");
                    case WINDOWS -> Path.of(home, "AppData/Local/ms-playwright");
                    case LINUX ->
                        Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
                                .filter(folder -> !folder.isBlank())
                                .map(Path::of)
                                .orElse(Path.of(home, ".cache"))
                                .resolve("ms-playwright");
                });
        try (Stream<Path> found = Files.find(
                cache,
                6,
                (path, attributes) -> attributes.isRegularFile()
                        && programs.contains(String.valueOf(path.getFileName()))
                        && cache.relativize(path).toString().startsWith(prefix))) {
            return found.max(Comparator.naturalOrder());
        } catch (IOException | UncheckedIOException noCache) {
            return Optional.empty();
        }
    }

    /** Such as 156.0.8078.149; empty if the program does not say. Remembered until the program changes. */
    public static String version(Path program) {
        if (Platform.current() == Platform.WINDOWS) {
            return ""; // There, --version opens a window.
        }
        try {
            Path real = program.toRealPath();
            String key = Integer.toHexString(real.toString().hashCode()) + "-"
                    + Files.getLastModifiedTime(real).toMillis();
            Path remembered = Folders.userCache().resolve("versions").resolve(key);
            if (!Files.exists(remembered)) {
                try (ChildProcess asked = ChildProcess.start(
                        List.of(program.toString(), "--version"), FileNames.folderOf(real), Map.of())) {
                    asked.awaitExit(new Deadline(20_000));
                    Matcher version = VERSION.matcher(asked.stdout());
                    if (!version.find()) {
                        return "";
                    }
                    Files.createDirectories(FileNames.folderOf(remembered));
                    AtomicFile.write(remembered, version.group());
                }
            }
            return Files.readString(remembered);
        } catch (IOException e) {
            Log.error("The version of " + program + " could not be read.", e);
            return "";
        }
    }
}
