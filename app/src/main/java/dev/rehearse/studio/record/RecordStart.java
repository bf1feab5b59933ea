package dev.rehearse.studio.record;

import dev.rehearse.plan.Fields;
import dev.rehearse.project.FirstOrigin;
import dev.rehearse.project.Project;
import dev.rehearse.project.Urls;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.run.Launches;
import dev.rehearse.studio.run.LiveBrowser;
import dev.rehearse.studio.run.RunScope;
import dev.rehearse.studio.settings.ProjectSettings;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds out where a recording begins: at an address, after the steps above the caret, or on the open page. */
public final class RecordStart {
    private static final Pattern REST_OF_ITEM =
            Pattern.compile("[^\\n]*+(?:(?:\\n[ \\t]*+)*?\\n[ \\t]++\\S[^\\n]*+)*+");

    private final RecordViewModel recording;
    private final Launches launches;
    private final LiveBrowser browser;
    private final Supplier<Project> project;
    private final ProjectSettings settings;
    private final Prompts prompts;

    public RecordStart(
            RecordViewModel recording,
            Launches launches,
            LiveBrowser browser,
            Supplier<Project> project,
            ProjectSettings settings,
            Prompts prompts) {
        this.recording = recording;
        this.launches = launches;
        this.browser = browser;
        this.project = project;
        this.settings = settings;
        this.prompts = prompts;
    }

    /** @param replay whether the steps above the caret are replayed without asking, even though a page is open */
    public void at(Document document, boolean replay) {
        document.whenAnalysed(analysis -> {
            if (RunScope.before(analysis, placeIn(document)).isEmpty()) {
                askForAddress(document);
                return;
            }
            browser.hasPage(open -> {
                if (replay || !open) {
                    afterReplay(document);
                } else {
                    prompts.ask(
                            "Where does the recording go on?",
                            "New steps follow those above the caret. The browser must show what those steps lead to.",
                            "",
                            new Choice("Replay up to here", () -> afterReplay(document)),
                            new Choice("From the open page", () -> begin(document, null)),
                            Choice.CANCEL);
                }
            });
        });
    }

    /** New sentences follow the whole list item that the caret is in, so all its steps come before them. */
    private int placeIn(Document document) {
        Matcher item = REST_OF_ITEM
                .matcher(document.text())
                .region(document.caret(), document.text().length());
        int end = !recording.stepsOnly.get() && item.lookingAt() ? item.end() : document.caret();
        return document.analysis()
                .get()
                .stepNear(end)
                .filter(any -> document.isAnalysed())
                .map(step -> Math.max(end, step.location().end()))
                .orElse(end);
    }

    private void begin(Document document, @Nullable String url) {
        recording.start(document, placeIn(document), url);
    }

    private void afterReplay(Document document) {
        launches.in(document, analysis -> RunScope.before(analysis, placeIn(document)), result -> {
            if (result.status().passed()) {
                begin(document, null);
            } else if (!result.interrupted()) {
                prompts.tell(
                        "The recording has not begun, since an earlier step failed.",
                        new Choice("Record anyway", () -> begin(document, null)));
            }
        });
    }

    private void askForAddress(Document document) {
        Fields known = project.get().settings();
        boolean hasApp = known.has("origin") || known.has("server");
        prompts.askText(
                "Where does the guide begin?",
                hasApp
                        ? "Enter a page of your app; / is its first. A browser opens there, and each thing you do becomes a step."
                        : "Enter the address of your app. A browser opens there, and each thing you do becomes a step.",
                hasApp ? "/" : "http://localhost:8080",
                "Start recording",
                typed -> Urls.withScheme(typed).matches(hasApp ? "\\S+" : "(?i)(https?|file)://\\S+")
                        ? ""
                        : "Enter a whole address, such as http://localhost:8080.",
                entered -> {
                    String typed = Urls.withScheme(entered);
                    Optional<String> origin = FirstOrigin.of(typed, project.get());
                    if (origin.isEmpty()) {
                        begin(document, typed);
                    } else {

                        settings.change(
                                // These are the first settings of a new project, and a new project is strict.
                                written -> (written.entries().isEmpty() ? written.with("strict", true) : written)
                                        .with("origin", origin.get()),
                                () -> begin(document, typed),
                                why -> begin(document, typed));
                    }
                });
    }
}
