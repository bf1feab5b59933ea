package dev.rehearse.studio.document;

import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The version of a file that a document's text is based on. Used on the disk's thread only. */
final class DiskCopy {
    /** What another program did to the file. */
    record Outside(@Nullable TextFile file) {}

    private TextFile base;
    private Stamp seen;

    private DiskCopy(TextFile base, Stamp seen) {
        this.base = base;
        this.seen = seen;
    }

    /** @param mayBeMissing whether a file that does not exist is taken as empty */
    static DiskCopy read(Path path, boolean mayBeMissing) {
        Stamp stamp = Stamp.of(path);
        TextFile file = mayBeMissing && !stamp.exists() ? TextFile.of(path, "") : TextFile.read(path);
        if (file.text().indexOf('\0') >= 0) {
            throw new InputException(path.getFileName() + " is not a text file. Open it with another program.");
        }
        return new DiskCopy(file, stamp);
    }

    TextFile base() {
        return base;
    }

    /** Reports each change to the file once. */
    Optional<Outside> poll() {
        Stamp now = Stamp.of(base.path());
        if (now.equals(seen)) {
            return Optional.empty();
        }
        try {
            Outside outside = new Outside(now.exists() ? TextFile.read(base.path()) : null);
            seen = now;
            return Optional.of(outside);
        } catch (InputException halfWritten) {
            return Optional.empty();
        }
    }

    void adopt(TextFile file) {
        base = file;
    }

    void movedTo(Path path) {
        base = base.movedTo(path);
        seen = Stamp.of(path);
    }

    void useUtf8() {
        base = base.asUtf8();
    }

    boolean canStore(String text) {
        return base.charset().newEncoder().canEncode(text);
    }

    /** Saves, unless the file holds another program's changes; those are returned instead. */
    Optional<TextFile> save(String text) throws IOException {
        if (Files.exists(base.path())) {
            TextFile onDisk = TextFile.read(base.path());
            if (!onDisk.text().equals(base.text()) && !onDisk.text().equals(text)) {
                return Optional.of(onDisk);
            }
        }
        base = base.save(text);
        seen = Stamp.of(base.path());
        return Optional.empty();
    }
}
