package dev.rehearse.recorder.writing;

import dev.rehearse.recorder.capture.PageStep;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;

/** Finds a chosen file in the project, or copies it there, so that the guide also runs on other machines. */
public final class Uploads {

    private final Path root;
    private final Path folder;

    public Uploads(Path root, Path guide) {
        this.root = root;
        this.folder = FileNames.folderOf(guide);
    }

    /** The file's path from the guide. The app sees the file's name, so only the folder ever changes. */
    String pathOf(PageStep.ChosenFile file) {
        String name = file.name().replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]|^\\.*$|^\\.(?=git)", "_");
        try {
            byte[] content = file.data() == null ? null : Base64.getDecoder().decode(file.data());
            if (content == null) {
                return "files/" + name;
            }
            for (Path candidate : Folders.search(root, found -> found.endsWith(name))) {
                if (Files.size(candidate) == content.length && Arrays.equals(Files.readAllBytes(candidate), content)) {
                    return FileNames.relative(folder, candidate);
                }
            }
            Path copy = folder.resolve("files").resolve(name);
            for (int n = 2; Files.exists(copy); n++) {
                copy = folder.resolve("files").resolve(String.valueOf(n)).resolve(name);
            }
            AtomicFile.write(copy, content);
            return FileNames.relative(folder, copy);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(name + " could not be copied into the project: " + Causes.of(e)
                    + ". Put it in the folder “files” beside the guide.");
        }
    }
}
