package dev.rehearse.convert;

import dev.rehearse.plan.Problem;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/**
 * What converting one file comes to. Nothing is written until it is saved.
 *
 * @param outputs each file with its new text
 * @param replaces whether the original goes once they are saved
 * @param notes what the user should know
 */
public record Conversion(Path original, List<Output> outputs, boolean replaces, List<Problem> notes) {
    /** @param file gives the encoding and the line ends */
    public record Output(TextFile file, String text) {}

    /** Replaces no file but the original, and that last. */
    public void save() throws IOException {
        for (Output output : outputs) {
            Path path = output.file().path();
            if (!path.equals(original) && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(
                        path.getFileName() + " exists already. Move it away, or name another file with --output.");
            }
        }
        for (Output output : outputs) {
            output.file().save(output.text());
        }
        if (replaces
                && outputs.stream().noneMatch(output -> output.file().path().equals(original))) {
            Files.delete(original);
        }
    }
}
