package dev.rehearse.studio.editor;

import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.document.FreeNames;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Edit;
import dev.rehearse.text.FileNames;
import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.Clipboard;
import javax.imageio.ImageIO;

/** Puts pasted and dropped pictures beside a guide, and a link to them at its caret. */
final class Pictures {
    private final Document document;
    private final Background.Lane disk;
    private final Prompts prompts;

    Pictures(Document document, Background.Lane disk, Prompts prompts) {
        this.document = document;
        this.disk = disk;
        this.prompts = prompts;
    }

    boolean canTake(Clipboard board) {
        return document.kind() == FileKind.MARKDOWN
                && (!filesOn(board).isEmpty() || (board.hasImage() && !board.hasString()));
    }

    void take(Clipboard board) {
        List<Path> files = filesOn(board);
        files.forEach(file -> add(FileNames.stem(file), FileNames.extension(file), out -> Files.copy(file, out)));
        Image image = files.isEmpty() ? board.getImage() : null;
        if (image != null) {
            add(FileNames.stem(document.path()), "png", out -> ImageIO.write(copyOf(image), "png", out));
        }
    }

    private static List<Path> filesOn(Clipboard board) {
        return board.hasFiles()
                ? board.getFiles().stream()
                        .map(File::toPath)
                        .filter(file -> FileKind.of(file) == FileKind.PICTURE)
                        .toList()
                : List.of();
    }

    private void add(String name, String extension, AtomicFile.Content content) {
        Path folder = FileNames.folderOf(document.path());
        disk.get(
                () -> {
                    Path file = FreeNames.in(folder.resolve("images"), FileNames.slug(name), "." + extension);
                    AtomicFile.write(file, content);
                    return FileNames.relative(folder, file);
                },
                link -> {
                    String words = "Describe the picture";
                    int at = document.caret();
                    document.apply(new Change(
                            List.of(Edit.insert(at, "![" + words + "](" + link + ")")),
                            at + 2,
                            at + 2 + words.length()));
                },
                error -> prompts.fail("The picture was not added", error));
    }

    private static BufferedImage copyOf(Image image) {
        int width = (int) image.getWidth();
        int height = (int) image.getHeight();
        int[] pixels = new int[width * height];
        image.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        BufferedImage copy = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        copy.setRGB(0, 0, width, height, pixels, 0, width);
        return copy;
    }
}
