package dev.rehearse.project;

import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Platform;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/** The sample project that ships inside Rehearse. */
public final class Sample {
    private static final String RESOURCE = "dev/rehearse/sample";

    private Sample() {}

    /** Where the user's copy goes unless they say otherwise. Java's own idea of the home folder ignores {@code HOME}. */
    public static Path usualFolder(Map<String, String> environment) {
        String home = Platform.current() == Platform.WINDOWS ? "" : environment.getOrDefault("HOME", "");
        return Path.of(home.isBlank() ? System.getProperty("user.home") : home, "rehearse-sample");
    }

    /** Copies the files that the folder lacks, so that what the user changed in an earlier copy stays. */
    public static Path copyTo(Path folder) throws IOException {
        URL known =
                Objects.requireNonNull(Sample.class.getClassLoader().getResource(RESOURCE + "/" + Project.FILE_NAME));
        try {
            if (known.openConnection() instanceof JarURLConnection jar) {
                try (java.nio.file.FileSystem files =
                        FileSystems.newFileSystem(Path.of(jar.getJarFileURL().toURI()))) {
                    copy(files.getPath(RESOURCE), folder);
                }
            } else {
                copy(FileNames.folderOf(Path.of(known.toURI())), folder);
            }
        } catch (URISyntaxException e) {
            throw new IOException("the sample cannot be found in this copy of Rehearse", e);
        }
        return folder;
    }

    private static void copy(Path from, Path folder) throws IOException {
        for (Path file : Folders.search(from, any -> true)) {
            Path copy = folder.resolve(from.relativize(file).toString());
            if (!Files.exists(copy)) {
                AtomicFile.copy(file, copy);
            }
        }
    }
}
