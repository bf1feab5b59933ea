package dev.rehearse.convert;

import dev.rehearse.format.TestFormat;
import dev.rehearse.format.TestFormats;
import dev.rehearse.plan.Problem;
import dev.rehearse.project.Project;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Another tool's recordings, which do not run as they are, and which {@code convert} turns into guides. */
public interface ToolRecordings extends TestFormat.Extension {
    /** @param notes what was left out or changed */
    record Converted(String guide, List<Problem> notes) {}

    /** Whether a file may be one, as far as its name tells. */
    boolean mayBeOne(Path file);

    boolean isOne(TextFile file);

    /** Throws an {@link InputException} for one that cannot be converted. */
    Converted toGuide(TextFile file, Project project);

    /** The tool whose recording a file is. One that cannot be read is none. */
    static Optional<ToolRecordings> of(Path file) {
        try {
            return TestFormats.extensions(ToolRecordings.class).stream()
                    .filter(tool -> tool.mayBeOne(file) && tool.isOne(TextFile.read(file)))
                    .findFirst();
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }
}
