package dev.rehearse.refresh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.project.Project;
import dev.rehearse.review.FileChange;
import dev.rehearse.testing.Drawings;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GitPatchTest {
    @TempDir
    Path top;

    private void git(String... arguments) throws IOException, InterruptedException {
        Process git = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(top.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(git.getInputStream().readAllBytes(), UTF_8);
        assertThat(git.waitFor()).as(output).isZero();
    }

    private FileChange change(String name, byte[] before, byte[] after) throws IOException {
        Path file = top.resolve("docs").resolve(name);
        if (before.length > 0) {
            AtomicFile.write(file, before);
        }
        return new FileChange(file, before, after);
    }

    @Test
    void gitAppliesItToEveryKindOfFile() throws IOException, InterruptedException {
        git("init", "-q");
        List<FileChange> changes = List.of(
                change("a b “é”.md", "One\r\nSave\r\n".getBytes(UTF_8), "One\r\nSénd\r\n".getBytes(UTF_8)),
                change("unended.md", "One\nSave".getBytes(UTF_8), "One\nSend".getBytes(UTF_8)),
                change("latin.md", "Café\nSave\nEnd".getBytes(ISO_8859_1), "Café\nSend\nEnd".getBytes(ISO_8859_1)),
                change("wide.md", "Save\n".getBytes(UTF_16), "Send\n".getBytes(UTF_16)),
                change("new.vtt", new byte[0], "WEBVTT\n".getBytes(UTF_8)),
                change("images/old.png", Drawings.label("Save"), Drawings.label("Send")),
                change("images/new.png", new byte[0], Drawings.label("New")));
        Files.write(top.resolve("changes.patch"), GitPatch.of(Project.find(top.resolve("docs")), changes));

        git("apply", "changes.patch");

        changes.forEach(change -> assertThat(change.file()).hasBinaryContent(change.after()));
    }
}
