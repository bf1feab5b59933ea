package dev.rehearse.studio.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.ui.Background;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreferencesTest {
    @TempDir
    Path folder;

    private final List<String> notices = new CopyOnWriteArrayList<>();

    private Preferences open(Path configuration) {
        Background background = new Background(Runnable::run, error -> notices.add("Unexpected: " + error));
        return new Preferences(configuration, background.queue("disk"), notices::add);
    }

    private static void flush(Preferences preferences) {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        preferences.flush(() -> done.complete(true));
        done.join();
    }

    @Test
    void aChoiceIsThereAtTheNextStart() {
        Preferences first = open(folder);
        first.panel.share().set(0.5);
        flush(first);

        assertThat(open(folder).panel.share().get()).isEqualTo(0.5);
    }

    @Test
    void aDamagedValueCostsNoOther() throws IOException {
        AtomicFile.write(folder.resolve("studio.json"), "{\"fontSize\": \"large\", \"dark\": true}");

        Preferences preferences = open(folder);

        assertThat(preferences.fontSize.get()).isEqualTo(13);
        assertThat(preferences.dark.get()).isTrue();
    }

    @Test
    void whatANewerStudioWroteSurvivesASave() throws IOException {
        AtomicFile.write(folder.resolve("studio.json"), "{\"spelling\": \"de\"}");
        Preferences preferences = open(folder);
        preferences.dark.set(true);
        flush(preferences);

        assertThat(folder.resolve("studio.json")).content().contains("\"spelling\": \"de\"", "\"dark\": true");
    }

    @Test
    void aChoiceThatCannotBeWrittenIsReportedOnce() throws IOException {
        Path notAFolder = Files.writeString(folder.resolve("config"), "");
        Preferences preferences = open(notAFolder);

        preferences.dark.set(true);
        Workshop.await("a notice", () -> !notices.isEmpty());
        flush(preferences);

        assertThat(notices).singleElement().asString().contains("cannot be saved", notAFolder.toString());
    }
}
