package dev.rehearse.studio.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.plan.Problem;
import dev.rehearse.studio.testing.Desk;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Folders;
import dev.rehearse.text.TextFile;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenDocumentsTest {
    @TempDir
    Path folder;

    private Desk desk;

    /** The studio at its next start. */
    private Desk next;

    @BeforeEach
    void openDesk() {
        desk = new Desk(folder);
        next = new Desk(folder);
    }

    @AfterEach
    void closeDesks() {
        desk.close();
        next.close();
    }

    private void save(Document document) {
        Fx.on(() -> desk.documents.save(document, () -> {}));
    }

    private static void awaitSaved(Document document) {
        Fx.await("the save", () -> !document.isDirty());
    }

    private void awaitDrafts(int count) {
        File drafts = folder.resolve(".unsaved").toFile();
        Workshop.await(
                count + " drafts",
                () -> Objects.requireNonNullElse(drafts.list((in, name) -> name.endsWith(".json")), new String[0])
                                .length
                        == count);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void anEditChangesOnlyItsOwnBytes(String encoding) throws IOException {
        Charset charset = Charset.forName(encoding);
        Path file = Files.write(folder.resolve("ü b.MD"), "Café \r\nmixed\nend\rlast".getBytes(charset));
        Document document = desk.open(file);
        Fx.on(() -> document.apply(List.of(Edit.insert(document.text().indexOf("end"), "the "))));
        save(document);
        awaitSaved(document);
        assertThat(file).hasBinaryContent("Café \r\nmixed\nthe end\rlast".getBytes(charset));
    }

    @Test
    void unsavedTextComesBackAfterTheStudioEndedWithoutClosingIt() throws IOException {
        Document document = desk.open("a.md", "Saved");
        Fx.on(() -> document.replaceText("Saved, and more"));
        awaitDrafts(1);

        Fx.on(() -> next.documents.recoverIn(folder));
        Fx.eventually(() -> assertThat(next.documents.all()).singleElement().satisfies(back -> {
            assertThat(back.text()).isEqualTo("Saved, and more");
            assertThat(back.isDirty()).isTrue();
        }));
        assertThat(folder.resolve("a.md")).hasContent("Saved");

        Fx.on(() -> next.documents.close(next.documents.all(), () -> {}));
        next.answers.choose("Don’t save");
        awaitDrafts(0);
    }

    @Test
    void recoveredTextDoesNotReplaceWhatOthersWroteMeanwhileWithoutAsking() throws IOException {
        Document document = desk.open("a.md", "Saved");
        Fx.on(() -> document.replaceText("Mine"));
        awaitDrafts(1);

        next.open("a.md", "Theirs");
        Fx.on(() -> next.documents.saveAll(() -> {}));
        next.answers.awaitSaid("has changed on disk");
        assertThat(document.path()).hasContent("Theirs");
        next.answers.choose("Save my text");
        Fx.eventually(() -> assertThat(document.path()).hasContent("Mine"));
    }

    @Test
    void anUneditedFileThatIsDeletedAndWrittenAnewIsLoaded() throws IOException {
        Document document = desk.open("a.md", "One");
        Files.delete(document.path());
        Fx.on(desk.documents::poll);
        Fx.await("the notice", () -> document.notice().get() != null);
        Files.writeString(document.path(), "Another");
        Fx.on(desk.documents::poll);
        Fx.eventually(() -> assertThat(document.text()).isEqualTo("Another"));
    }

    @Test
    void aReaderThatThrowsGivesAProblemAndARewriteThatThrowsHoldsUpNoOther() {
        Document document = Fx.get(() -> new Document(
                TextFile.of(folder.resolve("a.md"), "One"),
                new Marks(),
                file -> {
                    throw new IllegalStateException("a fault");
                },
                desk.background.queue("parser")));
        Fx.on(() -> {
            document.rewrite(
                    now -> {
                        throw new IllegalStateException("another fault");
                    },
                    () -> {},
                    error -> desk.answers.tell(error.getMessage()));
            document.rewrite(now -> () -> Change.of(Edit.insert(3, " more")), () -> {}, error -> {});
        });
        desk.answers.awaitSaid("another fault");
        Fx.eventually(() -> assertThat(document.text()).isEqualTo("One more"));
        assertThat(Fx.get(() -> document.problems().toList())).singleElement().matches(Problem::isError);
    }

    @Test
    void aFailedSaveSaysWhyAndKeepsTheText() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("inner"));
        Document document = desk.open("inner/a.md", "One");
        Fx.on(() -> document.replaceText("Two"));
        Folders.delete(inner);
        Files.writeString(inner, "now a file");
        save(document);
        desk.answers.awaitSaid("a.md was not saved");
        assertThat(Fx.get(document::isDirty)).isTrue();

        Files.delete(inner);
        desk.answers.choose("Try again");
        awaitSaved(document);
        assertThat(inner.resolve("a.md")).hasContent("Two");
    }

    @Test
    void aLetterThatTheEncodingLacksIsNeverSavedAsAQuestionMark() throws IOException {
        Path file = Files.write(folder.resolve("a.md"), new byte[] {'C', 'a', 'f', (byte) 0xE9, '.'});
        Document document = desk.open(file);
        Fx.on(() -> document.apply(List.of(Edit.insert(0, "→ "))));
        save(document);
        desk.answers.choose("Save as UTF-8");
        awaitSaved(document);
        assertThat(Files.readString(file)).isEqualTo("→ Café.");
    }

    @Test
    void savingOverAnotherProgramsChangeAsksFirst() throws IOException {
        Document document = desk.open("a.md", "One");
        Fx.on(() -> document.replaceText("Mine"));
        Files.writeString(folder.resolve("a.md"), "Theirs");
        save(document);
        desk.answers.awaitSaid("has changed on disk");
        assertThat(folder.resolve("a.md")).hasContent("Theirs");
        desk.answers.choose("Save my text");
        awaitSaved(document);
        assertThat(folder.resolve("a.md")).hasContent("Mine");
    }

    @Test
    void marksOutliveTheirTabUnlessTheFileChangesMeanwhile() throws IOException {
        Document first = desk.open("a.md", "One");
        Fx.on(() -> {
            first.marks().add(Mark.Kind.PASS, 0, 3);
            desk.documents.discard(first);
        });
        Document second = desk.open(first.path());
        assertThat(Fx.get(() -> second.marks().shown().count())).isOne();

        Fx.on(() -> desk.documents.discard(second));
        Files.setLastModifiedTime(first.path(), FileTime.from(Instant.now().plusSeconds(5)));
        Document third = desk.open(first.path());
        assertThat(Fx.get(() -> third.marks().shown().count())).isZero();
    }

    @Test
    void aFileThatIsNotTextIsRefused() throws IOException {
        Path file = Files.write(folder.resolve("a.md"), new byte[] {1, 0, 0, 0, 2, 0, 0, 3, 4});
        Fx.on(() -> desk.documents.show(file, document -> {}));
        desk.answers.awaitSaid("a.md cannot be opened");
        assertThat(Fx.get(() -> desk.documents.all().size())).isZero();
    }

    @Test
    void aRewriteThatTypingOvertakesIsWorkedOutAgain() throws IOException {
        Document document = desk.open("a.md", "one two");
        Fx.on(() -> {
            document.rewrite(
                    now -> () -> Change.of(Edit.insert(now.text().indexOf("two"), "and ")), () -> {}, error -> {});
            document.apply(List.of(Edit.insert(0, "zero ")));
        });
        Fx.eventually(() -> assertThat(document.text()).isEqualTo("zero one and two"));
    }

    @Test
    void marksFollowTheirTextAndAPassGoesWhenItsStepIsEdited() throws IOException {
        Document document = desk.open("a.md", "aaa bbb ccc");
        Fx.on(() -> {
            document.marks().add(Mark.Kind.PASS, 0, 3);
            document.marks().add(Mark.Kind.FAIL, 4, 7);
            Mark last = document.marks().add(Mark.Kind.BREAKPOINT, 8, 11);
            document.apply(List.of(Edit.insert(1, "x"), new Edit(3, 7, "")));
            assertThat(document.marks().shown()).containsExactly(last);
            assertThat(document.text().substring(last.start(), last.end())).isEqualTo("ccc");
        });
    }
}
