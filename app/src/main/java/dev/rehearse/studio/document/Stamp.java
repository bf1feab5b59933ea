package dev.rehearse.studio.document;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Tells, without reading a file, whether it has changed. */
public record Stamp(long modifiedMicros, long size, int identity) {
    public static final Stamp MISSING = new Stamp(0, -1, 0);

    public static Stamp of(Path file) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(
                    found.lastModifiedTime().to(TimeUnit.MICROSECONDS),
                    found.size(),
                    Objects.hashCode(found.fileKey()));
        } catch (IOException e) {
            return MISSING;
        }
    }

    public boolean exists() {
        return size >= 0;
    }
}
