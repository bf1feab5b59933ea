package dev.rehearse.export.bundle;

import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a bundle as a file, a zip or a folder. A list in the folder has a digest of each exported file, and only a
 * file that is still as it was exported is ever replaced or removed.
 */
public final class Destination {
    private static final String LIST = ".rehearse-export";

    private Destination() {}

    public static boolean isInAnExport(Path file, Path root) {
        return Stream.iterate(
                        file.getParent(),
                        folder -> folder != null && folder.startsWith(root) && !folder.equals(root),
                        Path::getParent)
                .anyMatch(folder -> Files.exists(folder.resolve(LIST)));
    }

    /** @param guides what is being exported, which must not be written over */
    public static void write(Bundle bundle, Path destination, List<Path> guides) throws IOException {
        boolean zip = FileNames.extension(destination).equals("zip");
        boolean file = zip || bundle.isOneFile();
        if (Files.exists(destination) && Files.isDirectory(destination) == file) {
            throw new SetupException(destination + " is a " + (file ? "folder" : "file") + ", and this export is a "
                    + (file ? "file" : "folder") + ". Choose another name.");
        }
        List<Path> sources = Stream.concat(
                        guides.stream(),
                        bundle.entries().values().stream()
                                .map(Bundle.Entry::source)
                                .filter(Objects::nonNull))
                .toList();
        for (Path source : Files.exists(destination) ? sources : List.<Path>of()) {
            if (Files.exists(source) && FileNames.isInside(destination, source)) {
                throw new SetupException(destination + (file ? " is one of the files" : " holds files")
                        + " to export. Choose another place, so that the originals stay.");
            }
        }
        if (bundle.isOneFile()) {
            copy(Objects.requireNonNull(bundle.entries().get("")), destination);
        } else if (zip) {
            zip(bundle, destination);
        } else {
            folder(bundle, destination);
        }
    }

    private static void zip(Bundle bundle, Path destination) throws IOException {
        Path draft = bundle.scratch().resolve("export.zip");
        // Unlike ZipOutputStream, the zip file system can mark a script as one.
        try (FileSystem zip = FileSystems.newFileSystem(
                draft, Map.of("create", true, "enablePosixFileAttributes", true, "useTempFile", true))) {
            for (Map.Entry<String, Bundle.Entry> entry : bundle.entries().entrySet()) {
                Path file = zip.getPath(entry.getKey().replace('\\', '_'));
                Files.createDirectories(FileNames.folderOf(file));
                try (InputStream in = entry.getValue().open()) {
                    Files.copy(in, file);
                }
                Files.setPosixFilePermissions(
                        file,
                        PosixFilePermissions.fromString(entry.getValue().executable() ? "rwxr-xr-x" : "rw-r--r--"));
            }
        }
        AtomicFile.copy(draft, destination);
    }

    private static void folder(Bundle bundle, Path folder) throws IOException {
        Path list = folder.resolve(LIST);
        Set<String> earlier = new LinkedHashSet<>(
                Files.isRegularFile(list) ? TextFile.read(list).text().lines().toList() : List.of());
        Set<String> lines = new LinkedHashSet<>();
        for (Map.Entry<String, Bundle.Entry> entry : bundle.entries().entrySet()) {
            Path file = folder.resolve(entry.getKey());
            String line = line(entry.getValue().open(), entry.getKey());
            lines.add(line);
            String present = Files.isRegularFile(file) ? line(Files.newInputStream(file), entry.getKey()) : "";
            if (!FileNames.isInside(folder, file)
                    || (Files.exists(file) && !present.equals(line) && !earlier.contains(present))) {
                throw new SetupException(
                        file
                                + " is not as an earlier export left it, and would be lost. Move it, or choose another folder.");
            }
        }
        if (!FileNames.isInside(folder, list)) {
            throw new SetupException(list + " is a link out of the folder. Remove it, or choose another folder.");
        }
        // Both lists hold while the files are written, so that an export that is cut short can be repeated.
        AtomicFile.write(
                list, Stream.concat(earlier.stream(), lines.stream()).collect(Collectors.joining("\n", "", "\n")));
        for (Map.Entry<String, Bundle.Entry> entry : bundle.entries().entrySet()) {
            copy(entry.getValue(), folder.resolve(entry.getKey()));
        }
        for (String line : earlier) {
            String name = line.substring(line.indexOf(' ') + 1);
            Path file = folder.resolve(name.replace('\0', '_'));
            if (!bundle.entries().containsKey(name)
                    && Files.isRegularFile(file)
                    && FileNames.isInside(folder, file)
                    && line(Files.newInputStream(file), name).equals(line)) {
                Files.delete(file);
            }
        }
        AtomicFile.write(list, String.join("\n", lines) + "\n");
    }

    private static void copy(Bundle.Entry entry, Path file) throws IOException {
        try (InputStream in = entry.open()) {
            AtomicFile.write(file, in::transferTo);
        }
        if (entry.executable() && !file.toFile().setExecutable(true, false)) {
            throw new IOException(file + " cannot be made executable");
        }
    }

    private static String line(InputStream content, String name) throws IOException {
        try (DigestInputStream in = new DigestInputStream(content, MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest()) + " " + name;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
