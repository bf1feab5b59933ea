package dev.rehearse.studio.document;

import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.kordamp.ikonli.feather.Feather;

/** What the studio makes of a file, by its name. */
public enum FileKind {
    MARKDOWN(Feather.FILE_TEXT, "md", "markdown", "mdx", "mdown"),
    MARKUP(Feather.CODE, "html", "htm", "xml", "dita", "adoc", "asciidoc"),
    DATA(Feather.SLIDERS, "yaml", "yml", "json"),
    BEHAVE(Feather.LIST, "behave"),
    PICTURE(Feather.IMAGE, "png", "jpg", "jpeg", "gif", "bmp"),
    VIDEO(Feather.FILM, "mp4"),
    BINARY(
            Feather.PACKAGE,
            "pdf",
            "zip",
            "jar",
            "gz",
            "ico",
            "icns",
            "webp",
            "woff",
            "woff2",
            "ttf",
            "docx",
            "xlsx",
            "pptx"),
    TEXT(Feather.FILE);

    private final Feather icon;
    private final String extensions;

    FileKind(Feather icon, String... extensions) {
        this.icon = icon;
        this.extensions = " " + String.join(" ", extensions) + " ";
    }

    public static FileKind of(Path file) {
        String wanted = " " + FileNames.extension(file) + " ";
        return Stream.of(values())
                .filter(kind -> kind.extensions.contains(wanted))
                .findFirst()
                .orElse(TEXT);
    }

    public Feather icon() {
        return icon;
    }

    public boolean isText() {
        return this != PICTURE && this != VIDEO && this != BINARY;
    }
}
