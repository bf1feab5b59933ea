package dev.rehearse.browser;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.log.Log;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.text.SetupException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Starts the first of some browsers that will start, and says why the others did not. */
final class BrowserLaunch {
    private BrowserLaunch() {}

    record Started(Browser browser, Path program) {}

    /** Throws a {@link SetupException} with each one's cause and remedy if none starts. */
    static Started first(Playwright playwright, List<Path> programs, BrowserSettings settings, boolean headed) {
        boolean sandbox = settings.fields().flag("sandbox")
                && !System.getProperty("user.name").equals("root");
        List<String> causes = new ArrayList<>();
        PlaywrightException last = null;
        for (Path program : programs) {
            try {
                Browser browser = playwright
                        .chromium()
                        .launch(new BrowserType.LaunchOptions()
                                .setExecutablePath(program)
                                .setHeadless(!headed)
                                .setChromiumSandbox(sandbox)
                                .setArgs(Chromium.ARGUMENTS)
                                .setHandleSIGINT(false)
                                .setTimeout(60_000));
                if (!causes.isEmpty()) {
                    BrowserFinder.prefer(program);
                }
                return new Started(browser, program);
            } catch (PlaywrightException e) {
                Log.error(program + " did not start.", e);
                causes.add(program + " did not start: " + cause(e, sandbox));
                last = e;
            }
        }
        throw new SetupException(
                String.join("\n", causes)
                        + (settings.fields().has("path")
                                ? ""
                                : "\n“rehearse doctor --install” downloads another browser."),
                Objects.requireNonNull(last));
    }

    private static String cause(PlaywrightException failure, boolean sandbox) {
        String said = String.valueOf(failure.getMessage());
        if (said.matches("(?is).*requires the \\w+ snap.*")) {
            return "It is only Ubuntu's stand-in for a snap that is not installed. Install Chrome or Edge.";
        } else if (said.matches("(?is).*remote debugging is disallowed.*")) {
            return "A company policy, RemoteDebuggingAllowed, keeps other programs from driving it. Ask for that policy to be changed, or use a browser that it does not cover.";
        } else if (sandbox && said.matches("(?is).*(sandboxing failed|usable sandbox|suid sandbox|namespace).*")) {
            return "Chromium's sandbox cannot start on this machine, as in many containers. If you trust the pages"
                    + " that you test, set “sandbox: false” under “browser” in rehearse.yaml, or REHEARSE_SANDBOX=false.";
        }
        return BrowserErrors.reason(failure)
                + " Check that it is a working Chromium, Chrome or Edge, or name another with --browser PATH.";
    }
}
