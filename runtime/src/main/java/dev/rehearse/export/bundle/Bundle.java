package dev.rehearse.export.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.text.Folders;
import dev.rehearse.text.Platform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files of an export by their names in it, gathered before any is written. */
public final class Bundle implements AutoCloseable {
    /** @param source the file to copy, unless there are bytes; otherwise the file that they were made from, if any */
    record Entry(@Nullable Path source, byte @Nullable [] bytes, boolean executable) {
        InputStream open() throws IOException {
            return bytes != null
                    ? new ByteArrayInputStream(bytes)
                    : Files.newInputStream(Objects.requireNonNull(source));
        }
    }

    private final SortedMap<String, Entry> entries = new TreeMap<>();
    private @Nullable Path scratch;
    private boolean oneFile;

    public void copy(String name, Path source) {
        entries.putIfAbsent(
                name, new Entry(source, null, Platform.current() != Platform.WINDOWS && Files.isExecutable(source)));
    }

    public void add(String name, String text) {
        add(name, text.getBytes(UTF_8), null);
    }

    public void add(String name, byte[] bytes, @Nullable Path source) {
        entries.put(name, new Entry(source, bytes, false));
    }

    public void addScript(String name, String text) {
        entries.put(name, new Entry(null, text.getBytes(UTF_8), true));
    }

    /** Adds a file of the export's own, under another name if one of the user's has that one. */
    public void addBeside(String name, String otherwise, String text) {
        add(entries.containsKey(name) ? otherwise : name, text);
    }

    /** Makes the export this one file, and no folder. */
    public void setOnly(byte[] bytes) {
        oneFile = true;
        add("", bytes, null);
    }

    boolean isOneFile() {
        return oneFile;
    }

    public SortedMap<String, Entry> entries() {
        return entries;
    }

    /** A folder for large files that are made for the export. It goes when the bundle is closed. */
    public Path scratch() throws IOException {
        if (scratch == null) {
            scratch = Files.createTempDirectory("rehearse-export-");
        }
        return scratch;
    }

    @Override
    public void close() throws IOException {
        if (scratch != null) {
            Folders.delete(scratch);
        }
    }
}
