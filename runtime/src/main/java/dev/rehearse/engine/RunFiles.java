package dev.rehearse.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.project.GitIgnore;
import dev.rehearse.project.OutFolder;
import dev.rehearse.project.Project;
import dev.rehearse.project.Secrets;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Decides where a run's files go: evidence into the output folder, and under {@code --frozen} everything else too. */
final class RunFiles {
    private final OutFolder out;
    private final boolean frozen;
    private final Secrets secrets;
    private final Map<Path, Path> diverted = new ConcurrentHashMap<>();
    private final Set<Path> given = new HashSet<>();
    private final List<Path> texts = new ArrayList<>();
    private final Map<String, Path> ownFolders = new HashMap<>();

    RunFiles(OutFolder out, boolean frozen, Secrets secrets) {
        this.out = out;
        this.frozen = frozen;
        this.secrets = secrets;
    }

    Path out() {
        return out.path();
    }

    OutFolder folder() {
        return out;
    }

    Path newFolder(String title) throws IOException {
        return out.newFolder(secrets.hide(title));
    }

    /** A path in a folder that has not been given out before. */
    synchronized Path unused(Path folder, String fileName) {
        String safe = fileName.replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]|^\\.", "_");
        int dot = safe.indexOf('.') < 0 ? safe.length() : safe.indexOf('.');
        Path file = folder.resolve(safe);
        for (int n = 2; !given.add(file); n++) {
            file = folder.resolve(safe.substring(0, dot) + "-" + n + safe.substring(dot));
        }
        return file;
    }

    /** Writes evidence that may show secrets, some of which only a later step may reveal to be such. */
    synchronized void writeText(Path file, String text) throws IOException {
        Files.write(file, secrets.hide(text).getBytes(UTF_8));
        texts.add(file);
    }

    Path input(Path file) {
        return diverted.getOrDefault(file.normalize(), file.normalize());
    }

    synchronized Path output(Project project, Path wanted, boolean isPrivate) throws IOException {
        Path file = wanted.normalize();
        if (!project.mayWrite(file) && !FileNames.isInside(out.path(), file)) {
            throw new StepFailure(file + " is outside the project, so nothing is written there."
                    + " Choose a path inside it, or list that folder under “allowWrite” in rehearse.yaml.");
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

    private Path ownFolder(String name) throws IOException {
        if (!ownFolders.containsKey(name)) {
            ownFolders.put(name, out.newFolder(name));
        }
        return Objects.requireNonNull(ownFolders.get(name));
    }

    /** Leaves the output folder fit to be passed on: no saved login, and no secret. */
    synchronized void finish() {
        try {
            if (ownFolders.containsKey("private")) {
                Folders.delete(ownFolder("private"));
            }
            for (Path file : secrets.values().isEmpty() ? List.<Path>of() : texts) {
                Files.writeString(file, secrets.hide(Files.readString(file)));
            }
        } catch (IOException e) {
            throw new SetupException("Cannot finish writing to " + out.path() + ": " + Causes.of(e) + ".", e);
        }
    }
}
