package dev.rehearse.studio.shell;

import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.preview.MediaSheet;
import dev.rehearse.studio.project.HeadingOutline;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.text.Location;
import java.nio.file.Path;

/** Opens text in the editor, and pictures and videos in a sheet. */
final class FileOpener {
    private final OpenDocuments documents;
    private final Services services;
    private Runnable beforeOpening = () -> {};

    FileOpener(OpenDocuments documents, Services services) {
        this.documents = documents;
        this.services = services;
    }

    /** Is to take away whatever covers the editor. */
    void setBeforeOpening(Runnable uncover) {
        beforeOpening = uncover;
    }

    void open(Path file) {
        open(file, "");
    }

    /** @param anchor the heading to go to; empty for where the caret was */
    void open(Path file, String anchor) {
        FileKind kind = FileKind.of(file);
        beforeOpening.run();
        if (kind.isText()) {
            documents.show(file, document -> {
                document.select(document.anchor(), document.caret(), true);
                if (!anchor.isEmpty()) {
                    document.whenAnalysed(analysis -> services.disk()
                            .get(
                                    () -> HeadingOutline.lineOf(analysis, anchor),
                                    line -> line.ifPresent(found -> documents.reveal(Location.of(file, found)))));
                }
            });
        } else if (kind == FileKind.BINARY) {
            services.sheets()
                    .tell(
                            file.getFileName() + " cannot be shown here.",
                            new Choice(
                                    "Open in another app",
                                    () -> services.desktop().open(file.toUri())));
        } else {
            MediaSheet.show(file, services.sheets(), services.desktop());
        }
    }
}
