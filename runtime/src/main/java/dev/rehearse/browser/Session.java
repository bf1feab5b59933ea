package dev.rehearse.browser;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.options.Position;
import dev.rehearse.system.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** One browser context: its tabs, the one that steps act on, and what has happened in them. */
public final class Session implements AutoCloseable {
    private static final long SETTLE_MS = 2000;
    private static final long DRAW_MS = 20;

    private final BrowserContext context;
    private final boolean own;
    private final Traffic traffic = new Traffic();
    private final Dialogs dialogs = new Dialogs();
    private final List<Page> opened = new ArrayList<>();
    private final Deque<Page> visited = new ArrayDeque<>();
    private final Map<String, Page> tabNames = new HashMap<>();
    private final Set<Page> crashed = new HashSet<>();
    private final Map<Page, Position> pointers = new HashMap<>();
    private Deadline asking = new Deadline(0);

    /** @param own false for the context of a user's own Chrome, of which only the tabs opened here are ever closed */
    Session(BrowserContext context, boolean own) {
        this.context = context;
        this.own = own;
        traffic.listenTo(context, page -> page.equals(visited.peekLast()));
        context.onDialog(dialogs::answer);
        context.pages().forEach(this::watch);
        context.onPage(this::watch);
    }

    private void watch(Page page) {
        page.onCrash(crashed::add);
        page.onDOMContentLoaded(pointers::remove);
        page.onClose(pointers::remove);
        traffic.listenTo(page);
    }

    public BrowserContext context() {
        return context;
    }

    public Traffic traffic() {
        return traffic;
    }

    public Dialogs dialogs() {
        return dialogs;
    }

    /** The active tab. When that one closes, the one before it takes over; with none left, a new one is opened. */
    public Page page() {
        return activePage().orElseGet(this::openTab);
    }

    /** The active tab, if there is one. */
    public Optional<Page> activePage() {
        visited.removeIf(Page::isClosed);
        return Optional.ofNullable(visited.peekLast());
    }

    /** Whether the active tab has just closed and another can take over, as when a pop-up closes itself. */
    public boolean hasAnotherTab() {
        Page last = visited.peekLast();
        return last != null && last.isClosed() && activePage().isPresent();
    }

    /** Whether there were tabs, and the user or a crash has closed them all. */
    public boolean isAbandoned() {
        return !opened.isEmpty() && context.pages().stream().allMatch(crashed::contains);
    }

    public boolean hasCrashed() {
        return crashed.contains(visited.peekLast());
    }

    /** In the order that they were opened. */
    public List<Page> tabs() {
        return context.pages();
    }

    /** The names that steps have given to tabs. */
    public Map<String, Page> tabNames() {
        return tabNames;
    }

    public void notePointer(Page page, Position place) {
        pointers.put(page, place);
    }

    /** Where a step has noted the pointer since the tab's document was loaded. */
    public Optional<Position> pointerIn(Page page) {
        return Optional.ofNullable(pointers.get(page));
    }

    public boolean hasVisited(Page page) {
        return visited.contains(page);
    }

    public Page openTab() {
        Page page = context.newPage();
        opened.add(page);
        visited.addLast(page);
        return page;
    }

    /** Makes a tab the one that steps act on. */
    public void activate(Page page) {
        visited.remove(page);
        visited.addLast(page);
    }

    /** Lets time pass while events are delivered; Playwright delivers them only during a call. */
    public void pump(long millis) {
        Optional<Page> page = activePage();
        try {
            if (page.isPresent()) {
                page.get().waitForTimeout((double) millis);
            } else {
                context.cookies("http://localhost");
                Deadline.sleep(millis);
            }
        } catch (PlaywrightException e) {
            if (BrowserErrors.isFatal(e) && !hasAnotherTab()) {
                throw e;
            }
        }
    }

    /**
     * Gives the data and the pages that the last action asked for a moment to arrive. Without it the next step might act
     * on what they are about to replace, such as the previous Next button.
     */
    public void settle(BooleanSupplier stopped) {
        if (traffic.awaitsAnswers()) {
            await(new Deadline(SETTLE_MS), () -> stopped.getAsBoolean() || !traffic.awaitsAnswers());
            pump(DRAW_MS);
        }
        traffic.expectNoAnswers();
    }

    /** Notes that an action has ended, and for how long its first request may still be on its way here. */
    public void noteAction(Deadline asking) {
        this.asking = asking;
    }

    /**
     * Settles, also for a request that the browser has not told of yet. That takes a moment if there is none, so it is
     * for steps that cannot wait for a sign on the page.
     */
    public void settleFully(BooleanSupplier stopped) {
        await(asking, () -> stopped.getAsBoolean() || traffic.hasAsked());
        settle(stopped);
    }

    /** Asks until the answer is yes or the time is over. */
    public boolean await(Deadline deadline, BooleanSupplier condition) {
        return deadline.await(condition, this::pump);
    }

    /** Something that went wrong in the background since the last call: an unanswered dialog, or an error page. */
    public Optional<String> takeFault() {
        Optional<String> ofTraffic = traffic.takeFault();
        return dialogs.takeFault().or(() -> ofTraffic);
    }

    @Override
    public void close() {
        if (own) {
            context.close();
        } else {
            opened.forEach(Page::close);
        }
    }
}
