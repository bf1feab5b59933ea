package dev.rehearse.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UndoLogTest {
    @TempDir
    Path root;

    private UndoLog log() {
        return new UndoLog(Project.find(root, root, Map.of()));
    }

    private FileChange change(String name, String text) {
        return FileChange.to(root.resolve(name), text.getBytes(UTF_8));
    }

    @Test
    void onlyTheLatestReviewIsTakenBackButAllOfIt() {
        log().apply("first", List.of(change("a.md", "one")));
        log().apply("second", List.of(change("a.md", "two")));
        log().apply("second", List.of(change("a.md", "three"), change("b.md", "new")));

        assertThat(log().undo(log().latestReview())).isEmpty();

        assertThat(root.resolve("a.md")).hasContent("one");
        assertThat(root.resolve("b.md")).doesNotExist();
    }

    @Test
    void aFileThatWasEditedSinceStaysAndItsOldTextIsKept() throws IOException {
        Files.writeString(root.resolve("a.md"), "old");
        log().apply("one", List.of(change("a.md", "accepted")));
        Files.writeString(root.resolve("a.md"), "mine");

        assertThat(log().undo(log().latestReview()))
                .singleElement()
                .asString()
                .contains("has changed since", ".rehearse/accepted/1/0-a.md.before");

        assertThat(root.resolve("a.md")).hasContent("mine");
        assertThat(root.resolve(".rehearse/accepted/1/0-a.md.before")).hasContent("old");
    }

    @Test
    void ifOneFileCannotBeWrittenNoneIs() throws IOException {
        Files.writeString(root.resolve("a.md"), "old");

        assertThatThrownBy(() -> log().apply("one", List.of(change("a.md", "new"), change("a.md/b.md", "new"))))
                .hasMessageContaining("cannot be written");

        assertThat(root.resolve("a.md")).hasContent("old");
    }
}
