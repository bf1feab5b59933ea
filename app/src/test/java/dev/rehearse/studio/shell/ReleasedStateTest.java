package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.Status;
import dev.rehearse.studio.state.Preferences;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Release;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ReleasedStateTest {
    @TempDir
    Path folder;

    @RegisterExtension
    final Window window = new Window();

    @Test
    void theStudioOpensWithTheSettingsAndTheUnsavedTextOfTheFirstRelease() throws IOException {
        Path project = Release.copy("project", folder.toRealPath());
        Path guide = project.resolve("sign-in.md");
        place("studio.json", "studio.json", project);
        place("projects/" + key("/srv/manual"), "projects/" + key(project.toString()), project);
        place("unsaved/" + key("/srv/manual/sign-in.md"), "unsaved/" + key(guide.toString()), project);

        window.start(null);

        Fx.await(
                "the guide",
                () -> window.studio
                        .workspace()
                        .flatMap(open -> open.documents.active())
                        .isPresent());
        window.awaitText("Sign out before you leave the desk.");
        Fx.on(() -> {
            assertThat(window.studio.preferences.dark.get()).isTrue();
            assertThat(window.studio.preferences.fontSize.get()).isEqualTo(14);
            assertThat(window.workspace().lastResults.byFile).containsEntry(guide, Status.PASS);
        });
    }

    /** The files are named after the paths that they are about. */
    private static String key(String path) {
        return Preferences.keyOf(path) + ".json";
    }

    private void place(String stored, String name, Path project) throws IOException {
        AtomicFile.write(
                window.configuration.resolve(name),
                Files.readString(Release.path("studio/" + stored)).replace("/srv/manual", project.toString()));
    }
}
