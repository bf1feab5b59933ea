package dev.rehearse.engine;

import com.microsoft.playwright.Page;
import dev.rehearse.browser.Chromium;
import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Access;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.Sessions;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one test acts on: its browser sessions, its variables, and what its steps have started. */
public final class TestEnvironment implements Sessions, AutoCloseable {
    public static final long CLOSE_MS = 8000;

    private final Worker worker;
    private final ProjectEnvironment shared;
    private final BrowserSettings settings;

    /** Where a file really is, which a frozen run may have written elsewhere. */
    private final UnaryOperator<Path> diverted;

    private final Variables variables;
    private final Map<String, Session> sessions = new LinkedHashMap<>();
    private final Map<String, BrowserSettings> ownSettings = new HashMap<>();
    private final Map<TestResource, Step> resources = new LinkedHashMap<>();
    private final Set<Location> testsRun = new HashSet<>();
    private String current = DEFAULT;
    private @Nullable Chromium browser;
    private boolean stuck;
    private boolean alikeFollows;

    private TestEnvironment(Run run, ProjectEnvironment shared, Worker worker, BrowserSettings settings) {
        this.worker = worker;
        this.shared = shared;
        this.settings = settings;
        diverted = run.files()::input;
        variables = shared.newVariables();
    }

    public static TestEnvironment forTest(Run run, ProjectEnvironment shared, Worker worker, TestCase test) {
        Path folder = FileNames.folderOf(test.location().file());
        return new TestEnvironment(
                run, shared, worker, shared.project().browser().under(test.browser(), folder));
    }

    /** For a hook that runs once. It lacks the saved login, which such a hook is there to make. */
    public static TestEnvironment forHook(Run run, ProjectEnvironment shared, Worker worker) {
        return new TestEnvironment(
                run, shared, worker, shared.project().browser().with("state", null));
    }

    public Worker worker() {
        return worker;
    }

    /** What it shares with the other tests of its project. */
    public ProjectEnvironment shared() {
        return shared;
    }

    public Variables variables() {
        return variables;
    }

    /** What steps have started, each with the step that started it. */
    public Map<TestResource, Step> resources() {
        return resources;
    }

    @Override
    public Session current() {
        Session session = sessions.get(current);
        if (session == null) {
            BrowserSettings chosen = ownSettings.getOrDefault(current, settings);
            browser = worker.browser(chosen);
            BrowserSettings actual = chosen.with(
                    "state", chosen.state().map(diverted).map(Path::toString).orElse(null));
            Access access = Access.of(actual, variables, shared.origin());
            session = browser.open(actual, access, shared.pageRules());
            if (alikeFollows && chosen.equals(settings)) {
                browser.openAhead(actual, access, shared.pageRules());
            }
            sessions.put(current, session);
        }
        return session;
    }

    @Override
    public Optional<Access> access() {
        BrowserSettings chosen = ownSettings.getOrDefault(current, settings);
        boolean needed = Stream.of("state", "httpCredentials", "headers", "proxy", "clientCertificates")
                        .anyMatch(chosen.fields()::has)
                || chosen.fields().flag("ignoreHttpsErrors");
        return needed ? Optional.of(Access.of(chosen, variables, shared.origin())) : Optional.empty();
    }

    /** Whether a login that a person made has evidently run out. */
    public boolean seemsSignedOut() {
        AtomicBoolean out = new AtomicBoolean();
        currentIfOpen()
                .filter(any -> isUsable())
                .ifPresent(session -> worker.watchdog().attempt(CLOSE_MS, () -> out.set(session.seemsSignedOut())));
        return out.get();
    }

    @Override
    public Optional<Session> currentIfOpen() {
        return Optional.ofNullable(sessions.get(current));
    }

    public Collection<Session> openSessions() {
        return List.copyOf(sessions.values());
    }

    @Override
    public void use(String name, Value.Table own, Path folder) {
        ownSettings.put(name, settings.under(own, folder));
        current = name;
    }

    @Override
    public String currentName() {
        return current;
    }

    @Override
    public boolean isOpen(String name) {
        return sessions.containsKey(name);
    }

    @Override
    public void close(String name) {
        Optional.ofNullable(sessions.remove(name)).ifPresent(Session::close);
        if (name.equals(current)) {
            current =
                    sessions.keySet().stream().reduce((earlier, later) -> later).orElse(DEFAULT);
        }
    }

    /** Says that another test will want a session like this one's, which can then be opened meanwhile. */
    public void expectAlike() {
        alikeFollows = true;
    }

    /** Notes that a page stopped answering, so that nobody asks it for evidence. */
    public void markStuck() {
        stuck = true;
    }

    /** Whether its pages can still be asked anything. */
    public boolean isUsable() {
        return !stuck && (browser == null || browser.isAlive());
    }

    /** Closes the sessions, and leaves what steps have started running. */
    public void closeSessions() {
        Chromium used = browser;
        if (used != null && used.isAlive() && !worker.watchdog().attempt(CLOSE_MS, () -> closeSessionsOf(used))) {
            worker.closeBrowser();
        }
        sessions.clear();
        browser = null;
        stuck = false;
    }

    private void closeSessionsOf(Chromium used) {
        if (stuck || sessions.values().stream().anyMatch(Session::hasCrashed)) {
            // What has hit this page may have hit the next test's too, or the whole browser, which only waiting shows.
            used.discardSpare();
            sessions.values().forEach(Session::close);
        } else {
            sessions.values().forEach(alikeFollows ? Session::closeWithoutWaiting : Session::close);
        }
    }

    /** Readies it for more steps after a person has had its pages, whose doings no step is to be blamed for. */
    public void resume() {
        if (!isUsable()) {
            closeSessions();
        }
        sessions.values().forEach(Session::takeFault);
    }

    /** True if it is the test's first run here. */
    public boolean noteRun(TestCase test) {
        return testsRun.add(test.location());
    }

    /** Gives up what is to outlive this test. */
    public Map<TestResource, Step> takeHandedOn() {
        Map<TestResource, Step> taken = new LinkedHashMap<>(resources);
        taken.keySet().removeIf(resource -> !resource.isHandedOn());
        resources.keySet().removeAll(taken.keySet());
        return taken;
    }

    /** Ends a test, and keeps what the next one shares. */
    public void handOn(Series.Share share) {
        closeResources();
        if (!isUsable()
                || share.compareTo(Series.Share.COOKIES) < 0
                || sessions.values().stream().anyMatch(Session::hasCrashed)) {
            closeSessions();
        } else if (share == Series.Share.COOKIES) {
            worker.watchdog()
                    .attempt(
                            CLOSE_MS,
                            () -> sessions.values()
                                    .forEach(session -> session.tabs().stream()
                                            .filter(session::hasVisited)
                                            .toList()
                                            .forEach(Page::close)));
        }
    }

    public void closeResources() {
        List<TestResource> newestFirst = new ArrayList<>(resources.keySet());
        Collections.reverse(newestFirst);
        resources.clear();
        newestFirst.forEach(resource -> worker.watchdog().attempt(CLOSE_MS, resource::close));
    }

    @Override
    public void close() {
        closeResources();
        closeSessions();
    }
}
