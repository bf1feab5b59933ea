package dev.rehearse.cli;

import dev.rehearse.image.Difference;
import dev.rehearse.image.Picture;
import dev.rehearse.image.PictureNotes;
import dev.rehearse.image.Sensitivity;
import dev.rehearse.image.TextChanges;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "diff",
        description =
                "Compares two pictures, and prints the count of changed pixels first. Exits with 1 if they differ.")
final class DiffCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "A.png", description = "The older picture.")
    private Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B.png", description = "The newer picture.")
    private Path second = Path.of("");

    @Option(
            names = "--threshold",
            paramLabel = "T",
            description = "From 0 to 1. Counts what pixelmatch counts at this threshold.")
    private @Nullable Double threshold;

    @Option(
            names = "--sensitivity",
            paramLabel = "LEVEL",
            description = "exact, strict, normal, relaxed or loose. By default normal.")
    private @Nullable String sensitivity;

    @Option(names = "--output", paramLabel = "FILE", description = "Writes a PNG with the changed pixels in red.")
    private @Nullable Path output;

    DiffCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Sensitivity level = level();
        byte[] older = Picture.bytesOf(terminal.resolve(first));
        byte[] newer = Picture.bytesOf(terminal.resolve(second));
        List<Picture> pictures = Picture.both(
                () -> Picture.decode(older, first.toString()), () -> Picture.decode(newer, second.toString()));
        Difference difference = Difference.between(pictures.get(0), pictures.get(1), level, List.of());
        if (output != null) {
            AtomicFile.write(replaceable(terminal.resolve(output)), difference::writeHighlighted);
        }
        terminal.say(String.valueOf(difference.count()));
        if (difference.count() == 0) {
            return 0;
        }
        terminal.say(difference.describe());
        PictureNotes.in(older)
                .flatMap(was -> PictureNotes.in(newer).map(now -> TextChanges.describe(was.text(), now.text())))
                .filter(words -> !words.isEmpty())
                .ifPresent(terminal::say);
        return 1;
    }

    private Sensitivity level() {
        if (threshold == null) {
            return sensitivity == null ? Sensitivity.NORMAL : Sensitivity.named(sensitivity);
        }
        if (sensitivity != null) {
            throw new SetupException("Give --sensitivity or --threshold, not both.");
        }
        if (!(threshold >= 0 && threshold <= 1)) {
            throw new SetupException("--threshold must be from 0 to 1, such as 0.1.");
        }
        return Sensitivity.threshold(threshold);
    }

    private Path replaceable(Path file) throws IOException {
        if (Files.isRegularFile(file)
                && Files.size(file) > 0
                && !FileNames.extension(file).equals("png")) {
            throw new SetupException("--output would replace " + output + " with a picture. Name a .png file.");
        }
        for (Path input : List.of(first, second)) {
            if (Files.exists(file) && Files.isSameFile(file, terminal.resolve(input))) {
                throw new SetupException("--output would replace " + input + ". Name another file.");
            }
        }
        return file;
    }
}
