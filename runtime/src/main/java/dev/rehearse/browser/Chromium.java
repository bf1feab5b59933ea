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
import dev.rehearse.project.Access;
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
    private final AppHeaders headers;
    private final boolean attached;
    private final @Nullable Path program;
    private int sessionsOpened;
    private @Nullable Spare spare;

    /** A session that was opened ahead, and all that it depends on. A step may have saved another login since. */
    private record Spare(
            Session session,
            BrowserSettings settings,
            Access access,
            PageRules rules,
            @Nullable String login) {}

    private Chromium(PlaywrightImpl playwright, Browser browser, @Nullable Path program) {
        this.playwright = playwright;
        this.driver = Driver.processOf(playwright);
        this.browser = browser;
        headers = new AppHeaders(browser);
        this.program = program;
        attached = program == null;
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
        List<Path> programs = address.isPresent() ? List.of() : BrowserFinder.candidates(settings, headed);
        PlaywrightImpl playwright = Driver.start();
        try {
            if (address.isPresent()) {
                return new Chromium(playwright, connect(playwright, address.get()), null);
            }
            BrowserLaunch.Started started = BrowserLaunch.first(playwright, programs, settings, headed);
            return new Chromium(playwright, started.browser(), started.program());
        } catch (RuntimeException e) {
            ProcessTree.kill(Driver.processOf(playwright));
            throw e;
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
        return open(settings, Access.NONE, new PageRules(new Fields(Value.Table.EMPTY, Settings.FIELDS)));
    }

    /** Opens a separate session with its own cookies and storage, or the user's own under {@code useProfile}. */
    public Session open(BrowserSettings settings, Access access, PageRules rules) {
        Driver.avoidDotlessI();
        headers.use(access);
        sessionsOpened++;
        if (attached
                && settings.fields().flag("useProfile")
                && !browser.contexts().isEmpty()) {
            return new Session(browser.contexts().get(0), false, rules);
        }
        Browser.NewContextOptions options = ContextOptions.of(settings, access, playwright::deviceDescriptors);
        Spare ready = spare;
        if (ready != null && ready.equals(new Spare(ready.session(), settings, access, rules, options.storageState))) {
            spare = null;
            return ready.session();
        }
        discardSpare();

        return newSession(options, rules);
    }

    private Session newSession(Browser.NewContextOptions options, PageRules rules) {
        Session session = new Session(browser.newContext(options), true, rules);
        if (options.storageState != null) {
            SavedLogin.finishRestoring(session, options.storageState);
        }
        return session;
    }

    /** Has a session that {@link #open} will be asked for start now, while the browser has little else to do. */
    public void openAhead(BrowserSettings settings, Access access, PageRules rules) {
        if (spare == null && !attached) {
            Browser.NewContextOptions options = ContextOptions.of(settings, access, playwright::deviceDescriptors);
            Session session = newSession(options, rules);
            session.openTabEarly();
            spare = new Spare(session, settings, access, rules, options.storageState);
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

    /** Empty for a browser that was connected to. */
    public Optional<Path> program() {
        return Optional.ofNullable(program);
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
