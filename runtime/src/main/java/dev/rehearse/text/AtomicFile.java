package dev.rehearse.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Replaces files whole or not at all. A replaced file keeps its permissions, and a symbolic link stays a link. */
public final class AtomicFile {
    /** Writes a file's content. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final int MOST_LINKS = 40;
    private static final int PATIENCE_MS = 3000;
    private static final int PAUSE_MS = 50;

    private AtomicFile() {}

    public static void write(Path path, byte[] bytes) throws IOException {
        write(path, out -> out.write(bytes));
    }

    public static void write(Path path, String text) throws IOException {
        write(path, text.getBytes(UTF_8));
    }

    public static void copy(Path from, Path to) throws IOException {
        write(to, out -> Files.copy(from, out));
    }

    public static void write(Path path, Content content) throws IOException {
        replace(path, content, false);
    }

    /** Writes a file that only its owner can read, from its first byte on. */
    public static void writePrivate(Path path, String text) throws IOException {
        replace(path, out -> out.write(text.getBytes(UTF_8)), true);
    }

    private static void replace(Path path, Content content, boolean ownerOnly) throws IOException {
        Path target = followLinks(path.toAbsolutePath());
        Path folder = FileNames.folderOf(target);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        boolean exists = Files.exists(target);
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        Path draft = folder.resolve(".rehearse-" + Long.toHexString(new Random().nextLong()) + ".tmp");
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if ((ownerOnly || exists)
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(
                            draft,
                            ownerOnly
                                    ? PosixFilePermissions.fromString("rw-------")
                                    : Files.getPosixFilePermissions(target));
                }
                content.writeTo(Channels.newOutputStream(channel));
                if (exists && channel.isOpen()) {
                    channel.force(true);
                }
            }
            whenFree(
                    target,
                    Platform.current() == Platform.WINDOWS ? PATIENCE_MS : 0,
                    () -> Files.move(
                            draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING));
        } catch (AccessDeniedException e) {
            // The draft's name would mean nothing to a writer.
            throw Files.isWritable(folder) ? e : new AccessDeniedException(target.toString());
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    interface Move {
        void run() throws IOException;
    }

    /** Windows refuses to replace a file while anything reads it, as a virus scanner does after each save. */
    static void whenFree(Path target, int patienceMs, Move move) throws IOException {
        for (int waited = 0; ; waited += PAUSE_MS) {
            try {
                move.run();
                return;
            } catch (FileSystemException e) {
                if (patienceMs == 0 || e instanceof NoSuchFileException || e instanceof DirectoryNotEmptyException) {
                    throw e;
                }
                if (waited >= patienceMs) {
                    throw new FileSystemException(
                            target.toString(), null, "another program has it open. Close it there, and try again");
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MS));
            }
        }
    }

    /** Follows links by hand, since the last one may point at a file that does not exist yet. */
    static Path followLinks(Path path) throws IOException {
        Path target = path;
        for (int hops = 0; Files.isSymbolicLink(target); hops++) {
            if (hops == MOST_LINKS) {
                throw new FileSystemException(path.toString(), null, "its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }
}
