package dev.rehearse.studio.project;

import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.project.Project;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.document.FreeNames;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Creates, renames and deletes the project's files. Nothing is ever replaced, and what is deleted can come back. */
public final class FileActions {
    private static final Pattern FORBIDDEN = Pattern.compile("[<>:\"/\\\\|?*\\p{Cntrl}]");

    private final Supplier<Project> project;
    private final OpenDocuments documents;
    private final FileTree tree;
    private final Background.TaskQueue disk;
    private final Prompts prompts;

    public FileActions(
            Supplier<Project> project,
            OpenDocuments documents,
            FileTree tree,
            Background.TaskQueue disk,
            Prompts prompts) {
        this.project = project;
        this.documents = documents;
        this.tree = tree;
        this.disk = disk;
        this.prompts = prompts;
    }

    static String objectionTo(String name) {
        if (name.isBlank() || name.matches("\\.+")) {
            return "Enter a name.";
        }
        return FORBIDDEN.matcher(name).find() ? "A name cannot hold any of these: < > : \" / \\ | ? *" : "";
    }

    /** Asks for a title, or for a file name if it ends in a known extension. */
    public void newGuide(Path folder, Consumer<Document> then) {
        prompts.askText(
                "New guide",
                "What does it explain? The file is named after the title.",
                "",
                "Create",
                title -> isFileName(title) || title.isBlank() ? objectionTo(title) : "",
                title -> disk.get(
                        () -> create(folder, title),
                        file -> {
                            tree.poll();
                            documents.show(file, document -> {
                                document.select(
                                        document.text().length(),
                                        document.text().length(),
                                        true);
                                then.accept(document);
                            });
                        },
                        error -> prompts.fail("The guide was not created", error)));
    }

    private static boolean isFileName(String title) {
        return title.matches("(?i).+\\.(mdx?|markdown|ya?ml|json|behave|html?|adoc|txt|env|m?js|ts)|\\.env");
    }

    private static Path create(Path folder, String title) throws IOException {
        Path file = isFileName(title) ? folder.resolve(title) : FreeNames.in(folder, FileNames.slug(title), ".md");
        Files.createFile(file);
        if (FileKind.of(file) == FileKind.MARKDOWN) {
            AtomicFile.write(file, "# " + Markdown.escape(isFileName(title) ? FileNames.stem(file) : title) + "\n\n");
        }
        return file;
    }

    public void newFolder(Path parent) {
        prompts.askText(
                "New folder",
                "It is created in " + parent.getFileName() + ".",
                "",
                "Create",
                FileActions::objectionTo,
                name -> disk.run(
                        () -> Files.createDirectory(parent.resolve(name)),
                        tree::poll,
                        error -> prompts.fail("The folder was not created", error)));
    }

    public void rename(Path path) {
        prompts.askText(
                "Rename " + path.getFileName(),
                "Links to it in other guides are not changed; the Problems panel lists those that break.",
                String.valueOf(path.getFileName()),
                "Rename",
                FileActions::objectionTo,
                name -> disk.get(
                        () -> move(path, path.resolveSibling(withEnding(name, path))),
                        moved -> {
                            documents.moved(path, moved);
                            tree.poll();
                        },
                        error -> prompts.fail(path.getFileName() + " was not renamed", error)));
    }

    /** A guide that lost its {@code .md} would drop out of every run without a word. */
    private static String withEnding(String name, Path file) {
        String old = String.valueOf(file.getFileName());
        int dot = old.lastIndexOf('.');
        return dot <= 0 || Files.isDirectory(file) || name.matches(".*\\.\\p{Alpha}\\w*")
                ? name
                : name + old.substring(dot);
    }

    /** Writes a document's present text to another folder, which is the way out when its own cannot be written. */
    public void saveCopy(Document document, Path folder) {
        Path file = document.path();
        String text = document.text();
        String name = document.name();
        disk.get(
                () -> {
                    String stem = FileNames.stem(file);
                    Path copy = FreeNames.in(folder, stem, name.substring(stem.length()));
                    AtomicFile.write(copy, text);
                    return copy;
                },
                copy -> prompts.tell("A copy is saved as " + copy + "."),
                error -> prompts.fail("The copy was not saved", error));
    }

    private static Path move(Path from, Path to) throws IOException {
        // On a disk that ignores case, a plain move does nothing when only the case differs.
        boolean onlyCase = FileNames.lowerName(from).equals(FileNames.lowerName(to))
                && Files.exists(to)
                && Files.isSameFile(from, to);
        return onlyCase ? Files.move(from, to, StandardCopyOption.ATOMIC_MOVE) : Files.move(from, to);
    }

    public void delete(Path path) {
        prompts.ask(
                "Delete " + path.getFileName() + "?",
                "It is moved to the folder .rehearse/trash in the project, from where you can get it back.",
                "",
                new Choice(
                        "Delete",
                        () -> documents.close(
                                documents
                                        .all()
                                        .filtered(document -> document.path().startsWith(path)),
                                () -> moveToTrash(path))),
                Choice.CANCEL);
    }

    private void moveToTrash(Path path) {
        Project owner = project.get();
        disk.get(
                () -> {
                    Path trash =
                            Files.createDirectories(owner.createStateFolder().resolve("trash"));
                    return Files.move(path, FreeNames.in(trash, "deleted", "-" + path.getFileName()));
                },
                kept -> {
                    tree.poll();
                    prompts.tell(
                            path.getFileName() + " was deleted.",
                            new Choice(
                                    "Undo",
                                    () -> disk.run(
                                            () -> Files.move(kept, path),
                                            tree::poll,
                                            error -> prompts.fail(
                                                    path.getFileName() + " was not brought back", error))));
                },
                error -> prompts.fail(path.getFileName() + " was not deleted", error));
    }
}
