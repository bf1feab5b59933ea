package dev.rehearse.browser;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Selectors;
import com.microsoft.playwright.impl.PlaywrightImpl;
import dev.rehearse.data.Value;
import dev.rehearse.log.Log;
import dev.rehearse.plan.Fields;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.project.Settings;
import dev.rehearse.system.ProcessTree;
import dev.rehearse.system.Threads;
import dev.rehearse.text.Platform;
import dev.rehearse.text.SetupException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One browser with its driver. One thread at a time may use it; only {@link #kill} is safe from another. */
public final class Chromium implements AutoCloseable {
    /** The same pixels with and without a window, and no traffic that a step did not ask for. */
    public static final List<String> ARGUMENTS = List.of(
            "--hide-scrollbars",
            "--force-color-profile=srgb",
            "--force-device-scale-factor=1",
            "--disable-lcd-text",
            "--font-render-hinting=none",
            "--disable-partial-raster",
            "--disable-smooth-scrolling",
            "--disable-gpu",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-domain-reliability",
            "--disable-sync",
            "--disable-quic",
            "--no-pings");

    private static final long CLOSE_MS = 5000;

    private final PlaywrightImpl playwright;
    private final ProcessHandle driver;
    private final Browser browser;
    private final boolean attached;
    private int sessionsOpened;
    private @Nullable Spare spare;

    /** A session that was opened ahead, and all that it depends on. A step may have saved another login since. */
    private record Spare(
            Session session,
            BrowserSettings settings,
            PageRules rules,
            @Nullable String login) {}

    private Chromium(PlaywrightImpl playwright, Browser browser, boolean attached) {
        this.playwright = playwright;
        this.driver = Driver.processOf(playwright);
        this.browser = browser;
        this.attached = attached;
        playwright
                .selectors()
                .register(Query.ENGINE, Query.engineScript(), new Selectors.RegisterOptions().setContentScript(true));
    }

    /** Starts a browser or connects to one, or throws a {@link SetupException} with the remedy. */
    public static Chromium start(BrowserSettings settings, boolean headed) {
        Optional<String> address = settings.fields().optionalText("connect");
        if (address.isEmpty() && headed && !Platform.hasDisplay()) {
            throw new SetupException(
                    "A visible browser needs a display, and there is none. Run headless, or under xvfb-run.");
        }
        Path program = address.isPresent() ? null : BrowserFinder.choose(settings, headed);
        PlaywrightImpl playwright = Driver.start();
        try {
            Browser browser = program == null
                    ? connect(playwright, address.orElseThrow())
                    : launch(playwright, program, settings, headed);
            return new Chromium(playwright, browser, program == null);
        } catch (RuntimeException e) {
            ProcessTree.kill(Driver.processOf(playwright));
            throw e;
        }
    }

    private static Browser launch(Playwright playwright, Path program, BrowserSettings settings, boolean headed) {
        boolean sandbox = settings.fields().flag("sandbox")
                && !System.getProperty("user.name").equals("root");
        try {
            return playwright
                    .chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(program)
                            .setHeadless(!headed)
                            .setChromiumSandbox(sandbox)
                            .setArgs(ARGUMENTS)
                            .setHandleSIGINT(false)
                            .setTimeout(60_000));
        } catch (PlaywrightException e) {
            if (sandbox
                    && String.valueOf(e.getMessage())
                            .matches("(?is).*(sandboxing failed|usable sandbox|suid sandbox|namespace).*")) {
                throw new SetupException(
                        "Chromium's sandbox cannot start on this machine, as in many containers. If you trust the pages"
                                + " that you test, set “sandbox: false” under “browser” in rehearse.yaml, or REHEARSE_SANDBOX=false.",
                        e);
            }
            throw new SetupException(
                    program + " did not start: " + BrowserErrors.reason(e)
                            + " Check that it is a working Chromium, Chrome or Edge, or name another with --browser PATH.",
                    e);
        }
    }

    private static Browser connect(Playwright playwright, String address) {
        try {
            if (address.startsWith("ws") && !address.contains("/devtools/")) {
                return playwright
                        .chromium()
                        .connect(
                                address,
                                new BrowserType.ConnectOptions()
                                        .setExposeNetwork("<loopback>")
                                        .setTimeout(30_000));
            }
            return playwright.chromium().connectOverCDP(address.contains("://") ? address : "http://" + address);
        } catch (PlaywrightException e) {
            throw new SetupException(
                    "Cannot connect to " + address.replaceAll("\\?.*|(?<=//)[^/]*@", "") + ": "
                            + BrowserErrors.reason(e)
                            + " Start Chrome with --remote-debugging-port and a --user-data-dir, or start a Playwright server, and check the address.",
                    e);
        }
    }

    /** A session for Rehearse's own use, to which no project's rules apply. */
    public Session open(BrowserSettings settings) {
        return open(settings, new PageRules(new Fields(Value.Table.EMPTY, Settings.FIELDS)));
    }

    /** Opens a separate session with its own cookies and storage, or the user's own under {@code useProfile}. */
    public Session open(BrowserSettings settings, PageRules rules) {
        Driver.avoidDotlessI();
        sessionsOpened++;
        if (attached
                && settings.fields().flag("useProfile")
                && !browser.contexts().isEmpty()) {
            return new Session(browser.contexts().get(0), false, rules);
        }
        Browser.NewContextOptions options = ContextOptions.of(settings, playwright::deviceDescriptors);
        Spare ready = spare;
        if (ready != null && ready.equals(new Spare(ready.session(), settings, rules, options.storageState))) {
            spare = null;
            return ready.session();
        }
        discardSpare();

        return new Session(browser.newContext(options), true, rules);
    }

    /** Has a session that {@link #open} will be asked for start now, while the browser has little else to do. */
    public void openAhead(BrowserSettings settings, PageRules rules) {
        if (spare == null && !attached) {
            Browser.NewContextOptions options = ContextOptions.of(settings, playwright::deviceDescriptors);
            Session session = new Session(browser.newContext(options), true, rules);
            session.openTabEarly();
            spare = new Spare(session, settings, rules, options.storageState);
        }
    }

    /** Closes the session that was opened ahead, if there is one. */
    public void discardSpare() {
        Spare unused = spare;
        spare = null;
        if (unused != null) {
            unused.session().close();
        }
    }

    public int sessionsOpened() {
        return sessionsOpened;
    }

    public boolean isAlive() {
        return driver.isAlive() && browser.isConnected();
    }

    /** The driver's process. A browser that Rehearse started is among its descendants. */
    public ProcessHandle process() {
        return driver;
    }

    /** Ends the driver and a browser that it started, without asking them. */
    public void kill() {
        ProcessTree.kill(driver);
    }

    /** A browser that was only connected to keeps running. */
    @Override
    public void close() {
        List<ProcessHandle> started = driver.children().toList();
        // Closing the driver's input has it close the browser and remove the temporary profile.
        Thread closing = Threads.start("closing", () -> {
            try {
                playwright.close();
            } catch (PlaywrightException e) {
                Log.error("The browser did not close by itself, and is ended by force.", e);
            }
        });
        try {
            closing.join(CLOSE_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        kill();
        started.forEach(ProcessTree::kill);
    }
}
