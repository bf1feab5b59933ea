package dev.rehearse.studio.shell;

import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Notice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** In the sample project, offers to change the app, so that a newcomer sees its guides go stale. */
final class SampleSwitch {
    private static final Pattern RELEASE = Pattern.compile("(?s)\\A(\\s*\\{\\s*\"sample\":.*\"release\": *)([12])");

    final ObjectProperty<@Nullable Notice> notice = new SimpleObjectProperty<>();
    private final Path file;
    private final Background.TaskQueue disk;
    private final Prompts prompts;
    private String shown = "";

    SampleSwitch(Path root, Background.TaskQueue disk, Prompts prompts) {
        this.file = root.resolve("app/release.json");
        this.disk = disk;
        this.prompts = prompts;
    }

    void poll() {
        disk.get(
                () -> Files.isRegularFile(file) ? releaseIn(TextFile.read(file)) : "",
                this::show,
                unreadable -> show(""));
    }

    private static String releaseIn(TextFile text) {
        return RELEASE.matcher(text.text())
                .results()
                .map(found -> found.group(2))
                .findFirst()
                .orElse("");
    }

    private void show(String release) {
        if (release.equals(shown)) {
            return;
        }
        shown = release;
        boolean first = release.equals("1");
        notice.set(
                release.isEmpty()
                        ? null
                        : Notice.of(
                                Notice.Tone.INFO,
                                first
                                        ? "This is the sample. Choose Run all, then switch its app to the next release and see the guides go stale."
                                        : "The sample’s app is now at release 2, which its guides do not know yet. Choose Refresh to bring them all up to date.",
                                new Choice(
                                        first ? "Switch to release 2" : "Back to release 1",
                                        () -> switchTo(first ? "2" : "1")),
                                new Choice("Hide", () -> notice.set(null))));
    }

    private void switchTo(String release) {
        disk.run(
                () -> {
                    TextFile text = TextFile.read(file);
                    text.save(RELEASE.matcher(text.text())
                            .replaceFirst(found -> Matcher.quoteReplacement(found.group(1) + release)));
                },
                this::poll,
                error -> prompts.fail("The app was not switched", error));
    }
}
