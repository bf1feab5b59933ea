package dev.rehearse.engine;

import dev.rehearse.project.GitIgnore;
import dev.rehearse.project.OutFolder;
import dev.rehearse.project.Project;
import dev.rehearse.project.Secrets;
import dev.rehearse.steps.AnyFile;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides where a run's files go: evidence into the output folder, and under {@code --frozen} everything else too. */
public final class RunFiles {
    private static final Pattern MEDIA = Pattern.compile("png|jpe?g|gif|mp4|webm|pdf");
    private final OutFolder out;
    private final boolean frozen;
    private final Secrets secrets;
    private final Map<Path, Path> diverted = new ConcurrentHashMap<>();
    private final Set<Path> given = new HashSet<>();

    private final Map<String, Path> ownFolders = new HashMap<>();

    RunFiles(OutFolder out, boolean frozen, Secrets secrets) {
        this.out = out;
        this.frozen = frozen;
        this.secrets = secrets;
    }

    Path out() {
        return out.path();
    }

    public OutFolder folder() {
        return out;
    }

    public Path newFolder(String title) throws IOException {
        return out.newFolder(secrets.hide(title));
    }

    /** A path in a folder that has not been given out before. */
    public synchronized Path unused(Path folder, String fileName) {
        String safe = fileName.replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]|^\\.", "_");
        int dot = safe.indexOf('.') < 0 ? safe.length() : safe.indexOf('.');
        Path file = folder.resolve(safe);
        for (int n = 2; !given.add(file); n++) {
            file = folder.resolve(safe.substring(0, dot) + "-" + n + safe.substring(dot));
        }
        return file;
    }

    public Path input(Path file) {
        return diverted.getOrDefault(file.normalize(), file.normalize());
    }

    /** @param document the file whose step asks */
    public synchronized Path output(Project project, Path document, Path wanted, boolean isPrivate) throws IOException {
        Path file = wanted.normalize();
        if (!project.mayWrite(file) && !FileNames.isInside(out.path(), file)) {
            throw new StepFailure(file + " is outside the project, so nothing is written there."
                    + " Choose a path inside it, or list that folder under “allowWrite” in rehearse.yaml.");
        }
        if (isGuarded(project, document, file)) {
            throw new StepFailure(
                    project.show(file)
                            + " is this guide, the project's settings or a file of git, which no step may replace. Choose another path.");
        }
        Path actual = file;
        if (frozen && !FileNames.isInside(out.path(), file)) {
            actual = ownFolder(isPrivate ? "private" : "files")
                    .resolve(project.show(file).replaceAll("\\.\\./|^/|:", "_"));
            diverted.put(file, actual);
        } else if (isPrivate) {
            if (file.startsWith(project.stateFolder())) {
                project.createStateFolder();
            } else {
                GitIgnore.add(file);
            }
        }
        Files.createDirectories(FileNames.folderOf(actual));
        return actual;
    }

    /** What steps write comes from pages and servers, which may even choose a download's name. */
    private static boolean isGuarded(Project project, Path document, Path file) {
        return (Files.isRegularFile(document) && FileNames.isInside(document, file))
                || FileNames.isInside(project.locate("").file(), file)
                || FileNames.isInside(project.root().resolve(".git"), file);
    }

    private Path ownFolder(String name) throws IOException {
        if (!ownFolders.containsKey(name)) {
            ownFolders.put(name, out.newFolder(name));
        }
        return Objects.requireNonNull(ownFolders.get(name));
    }

    /** Leaves the output folder fit to be passed on: no saved login, and no secret. */
    public synchronized void finish() {
        try {
            if (ownFolders.containsKey("private")) {
                Folders.delete(ownFolder("private"));
            }
            if (!secrets.values().isEmpty()) {
                for (Path file : Stream.concat(given.stream(), diverted.values().stream())
                        .toList()) {
                    hideSecretsIn(file);
                }
            }
        } catch (IOException e) {
            throw new SetupException("Cannot finish writing to " + out.path() + ": " + Causes.of(e) + ".", e);
        }
    }

    /** Only a later step may have revealed that something in it is secret. */
    private void hideSecretsIn(Path file) throws IOException {
        if (Files.isRegularFile(file)
                && !MEDIA.matcher(FileNames.extension(file)).matches()) {
            String text = AnyFile.text(file);
            String hidden = secrets.hide(text);
            if (!hidden.equals(text)) {
                AtomicFile.write(file, hidden);
            }
        }
    }
}
