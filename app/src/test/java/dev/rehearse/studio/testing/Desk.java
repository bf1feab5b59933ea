package dev.rehearse.studio.testing;

import dev.rehearse.data.Value;
import dev.rehearse.project.Project;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.problems.Checks;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Open documents without a window, for tests of view models. */
public final class Desk implements AutoCloseable {
    public final Answers answers = new Answers();
    public final Background background = Fx.background();
    public final OpenDocuments documents;
    private final Background.TaskQueue disk = background.queue("disk");
    private final Path folder;

    public Desk(Path folder) {
        this.folder = folder;
        documents = new OpenDocuments(
                new Checks(Project.find(folder))::read,
                folder.resolve(".unsaved"),
                disk,
                background.queue("parser"),
                answers);
    }

    public static Analysis analysis(String name, String text) {
        Path folder = Path.of("no-such-folder").toAbsolutePath();
        TextFile file = TextFile.of(folder.resolve(name), text);
        return Analysis.of(
                file, new Checks(new Project(folder, null, Value.Table.EMPTY, Map.of(), Map.of())).read(file));
    }

    public Document open(String name, String text) throws IOException {
        return open(Files.writeString(folder.resolve(name), text));
    }

    public Document open(Path file) {
        CompletableFuture<Document> opened = new CompletableFuture<>();
        Fx.on(() -> documents.show(file, document -> document.whenAnalysed(analysis -> opened.complete(document))));
        return opened.join();
    }

    /** Returns once nothing more will be written into the folder. */
    @Override
    public void close() {
        CompletableFuture<Boolean> idle = new CompletableFuture<>();
        Fx.on(() -> {
            documents.discardAll();
            disk.run(() -> idle.complete(true));
        });
        idle.join();
    }
}
