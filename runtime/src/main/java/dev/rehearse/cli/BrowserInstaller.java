package dev.rehearse.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.browser.BrowserFinder;
import dev.rehearse.browser.Chromium;
import dev.rehearse.browser.Driver;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Platform;
import dev.rehearse.text.SetupException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;

/** Installs a browser where there is none: from apt where that has a real one, and otherwise by Playwright's download. */
final class BrowserInstaller {
    private BrowserInstaller() {}

    /** Returns once there is a browser, or throws a {@link SetupException} with the remedy. */
    static void ensure(Terminal terminal) throws IOException {
        if (BrowserFinder.installed().isPresent()) {
            return;
        }
        boolean apt = Platform.current() == Platform.LINUX
                && Platform.findProgram("apt-get").isPresent();
        terminal.note("No Chromium, Chrome or Edge was found. Rehearse will install Chromium "
                + (apt ? "with apt." : "by Playwright's download."));
        if (!terminal.confirm("Install it?")) {
            throw new SetupException(
                    "Nothing was installed. Install Chromium, Chrome or Edge, or set REHEARSE_BROWSER to yours.");
        }
        if (apt) {
            fromApt(terminal);
        }
        if (BrowserFinder.installed().isEmpty()) {
            if (apt) {
                terminal.note("apt gave no browser that works here, so Playwright's download is tried.");
            }
            run(terminal, Driver.command("install", "chromium"));
        }
        if (BrowserFinder.installed().isEmpty()) {
            throw new SetupException(
                    "Chromium could not be installed; the lines above say why. Install Chromium, Chrome or Edge yourself, and try again.");
        }
    }

    /** Offers the download where there are browsers, and none of them starts. */
    static void replaceIfBroken(Terminal terminal, BrowserSettings settings) throws IOException {
        try {
            Chromium.start(settings, false).close();
        } catch (SetupException e) {
            terminal.note(Causes.of(e));
            if (terminal.confirm("Download Chromium?")) {
                run(terminal, Driver.command("install", "chromium"));
            }
        }
    }

    private static void fromApt(Terminal terminal) throws IOException {
        boolean sudo = !System.getProperty("user.name").equals("root")
                && Platform.findProgram("sudo").isPresent();
        String aptGet = (sudo ? "sudo " : "") + "env DEBIAN_FRONTEND=noninteractive apt-get -q ";
        String install = aptGet + "install -y --no-install-recommends fonts-liberation chromium";
        run(terminal, List.of((aptGet + "update").split(" ")));
        // Only Debian has the headless shell, which starts pages three times as fast.
        if (!run(terminal, List.of((install + " chromium-sandbox chromium-headless-shell").split(" ")))) {
            run(terminal, List.of(install.split(" ")));
        }
    }

    private static boolean run(Terminal terminal, List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectInput(ProcessBuilder.Redirect.INHERIT)
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = process.inputReader(UTF_8)) {
            output.lines().forEach(terminal::note);
        }
        return process.onExit().join().exitValue() == 0;
    }
}
