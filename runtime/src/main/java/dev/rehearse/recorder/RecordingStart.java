package dev.rehearse.recorder;

import dev.rehearse.browser.Session;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Urls;
import dev.rehearse.project.Variables;
import dev.rehearse.recorder.dryrun.TrafficRecording;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The browser at the beginning of a recording.
 *
 * @param opened the address that was just opened for it; null if it goes on from the page as it is
 * @param traffic null unless a dry run is wanted and the recording began with its first page
 */
record RecordingStart(
        Session session, @Nullable String opened, @Nullable TrafficRecording traffic) {
    /** Throws a {@link SetupException} if the browser or the address cannot be opened. */
    static RecordingStart in(LiveState browser, Path guide, RecordingOptions options, RunControl control) {
        Session before = browser.openSession(guide, control);
        boolean shared = browser.project().browser().fields().flag("useProfile");
        boolean blank =
                before.activePage().isEmpty() && !(shared && !before.tabs().isEmpty());
        String address = options.url() != null ? options.url() : blank ? browser.origin() : null;
        // The first page is opened as replay will open it: in a fresh session, after the project's hooks.
        if (address != null && !shared) {
            run(browser, guide, List.of(), LiveSession.Portion.BEGINNING, control);
        }
        Session session = browser.openSession(guide, control);
        if (address != null) {
            // Its first requests are kept only if the tab is there before them.
            session.page();
        }
        TrafficRecording traffic = options.dryRun() && (address != null || blank) ? keepTraffic(session, shared) : null;
        try {
            String opened = address == null ? null : open(browser, guide, address, control);
            if (blank || opened != null) {
                session.page().bringToFront();
            }
            return new RecordingStart(session, opened, traffic);
        } catch (RuntimeException e) {
            if (traffic != null) {
                browser.attempt(traffic::stop);
                traffic.close();
            }
            throw e;
        }
    }

    private static TrafficRecording keepTraffic(Session session, boolean shared) {
        try {
            return TrafficRecording.start(session.context(), !shared);
        } catch (IOException e) {
            throw new SetupException(
                    "The app's traffic cannot be kept for a dry run: " + Causes.of(e)
                            + ". Set REHEARSE_CACHE to a folder that can be written.",
                    e);
        }
    }

    private static String open(LiveState browser, Path guide, String address, RunControl control) {
        try {
            String whole = Urls.resolve(address, browser.origin(), FileNames.folderOf(guide));
            Step goTo = Actions.CATALOGUE.step("goTo", Variables.escape(whole), Location.of(guide, 0));
            run(browser, guide, List.of(goTo), LiveSession.Portion.FURTHER, control);
            return whole.matches("(?i)https?://[^/?#]*") ? whole + "/" : whole;
        } catch (InputException e) {
            throw new SetupException(e.reason());
        }
    }

    private static void run(
            LiveState browser, Path guide, List<Step> steps, LiveSession.Portion portion, RunControl control) {
        browser
                .run(Plan.of(TestCase.of("recording", Location.of(guide, 0), steps)), portion, control, event -> {})
                .tests()
                .stream()
                .flatMap(test -> test.firstFailure().stream())
                .findFirst()
                .ifPresent(failure -> {
                    throw new SetupException(failure.message());
                });
    }
}
