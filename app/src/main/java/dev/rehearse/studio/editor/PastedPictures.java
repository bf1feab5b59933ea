package dev.rehearse.studio.editor;

import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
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
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.Clipboard;
import javax.imageio.ImageIO;

/** Puts pasted and dropped pictures beside a guide, and a link to them at its caret. */
final class PastedPictures {
    private static final String PROMPT = "Describe the picture";

    private record Source(String name, String extension, AtomicFile.Content content) {}

    private final Document document;
    private final Background.TaskQueue disk;
    private final Prompts prompts;

    PastedPictures(Document document, Background.TaskQueue disk, Prompts prompts) {
        this.document = document;
        this.disk = disk;
        this.prompts = prompts;
    }

    boolean canTake(Clipboard board) {
        return document.isMarkdown() && (!filesOn(board).isEmpty() || (board.hasImage() && !board.hasString()));
    }

    void take(Clipboard board) {
        List<Path> files = filesOn(board);
        Image image = files.isEmpty() ? board.getImage() : null;
        List<Source> sources = image == null
                ? files.stream()
                        .map(file -> new Source(
                                FileNames.stem(file), FileNames.extension(file), out -> Files.copy(file, out)))
                        .toList()
                : List.of(new Source(
                        FileNames.stem(document.path()), "png", out -> ImageIO.write(copyOf(image), "png", out)));
        Path guide = document.path();
        disk.get(() -> store(sources, guide), this::link, error -> prompts.fail("The picture was not added", error));
    }

    private static List<Path> filesOn(Clipboard board) {
        return board.hasFiles()
                ? board.getFiles().stream()
                        .map(File::toPath)
                        .filter(file -> FileKind.of(file) == FileKind.PICTURE)
                        .toList()
                : List.of();
    }

    /** Gives each picture's address. */
    private static List<String> store(List<Source> sources, Path guide) throws IOException {
        Site site = Sites.around(guide);
        String folder = site.folderFor(guide, "images");
        List<String> addresses = new ArrayList<>();
        for (Source source : sources) {
            Path file = FreeNames.in(
                    site.fileOfStep(guide, folder), FileNames.slug(source.name()), "." + source.extension());
            AtomicFile.write(file, source.content());
            addresses.add(folder + "/" + file.getFileName());
        }
        return addresses;
    }

    /** Selects the first picture's description, for the writer to type over. */
    private void link(List<String> addresses) {
        if (!addresses.isEmpty()) {
            String links = addresses.stream()
                    .map(address -> "![" + PROMPT + "](" + address + ")")
                    .collect(Collectors.joining(" "));
            int at = document.caret();
            document.apply(new Change(List.of(Edit.insert(at, links)), at + 2, at + 2 + PROMPT.length()));
        }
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
