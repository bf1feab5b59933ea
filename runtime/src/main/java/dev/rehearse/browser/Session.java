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
import org.jspecify.annotations.Nullable;

/** One browser context: its tabs, the one that steps act on, and what has happened in them. */
public final class Session implements AutoCloseable {

    private final BrowserContext context;
    private final boolean own;
    private final Traffic traffic = new Traffic();
    private final Dialogs dialogs;
    private @Nullable BooleanSupplier earlyTab;
    private boolean loginByHand;
    private final ActionWatcher actions;
    private final Dismisser dismisser;
    private final List<Page> opened = new ArrayList<>();
    private final Deque<Page> visited = new ArrayDeque<>();
    private final Map<String, Page> tabNames = new HashMap<>();
    private final Set<Page> crashed = new HashSet<>();
    private final Map<Page, Position> pointers = new HashMap<>();

    /** @param own false for the context of a user's own Chrome, of which only the tabs opened here are ever closed */
    Session(BrowserContext context, boolean own, PageRules rules) {
        this.context = context;
        this.own = own;
        actions = new ActionWatcher(this, context, rules);
        dialogs = new Dialogs(actions::noteAlert);
        dismisser = new Dismisser(this, rules.dismissed());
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

    void setLoginByHand(boolean byHand) {
        loginByHand = byHand;
    }

    /** Whether it began with a login that a person made, and now stands on a sign-in page. */
    public boolean seemsSignedOut() {
        return loginByHand
                && activePage()
                        .filter(page -> SignInPages.isAddress(page.url())
                                || page.locator("input[type=password][autocomplete=current-password]:visible")
                                                .count()
                                        > 0)
                        .isPresent();
    }

    public Traffic traffic() {
        return traffic;
    }

    public ActionWatcher actions() {
        return actions;
    }

    public Dismisser dismisser() {
        return dismisser;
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

    /** Starts on the first tab, which takes a browser a quarter of a second, and returns at once. */
    void openTabEarly() {
        earlyTab = Driver.sendWithoutWaiting(context, "newPage");
    }

    private Optional<Page> takeEarlyTab() {
        BooleanSupplier isOpen = earlyTab;
        earlyTab = null;
        if (isOpen == null) {
            return Optional.empty();
        }
        context.waitForCondition(isOpen, new BrowserContext.WaitForConditionOptions().setTimeout(0));
        return context.pages().stream().filter(page -> !crashed.contains(page)).findFirst();
    }

    public Page openTab() {
        Page page = takeEarlyTab().orElseGet(context::newPage);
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

    /** Asks until the answer is yes or the time is over, and meanwhile dismisses what the project says to. */
    public boolean await(Deadline deadline, BooleanSupplier condition) {
        return deadline.await(condition, millis -> {
            dismisser.duringPause();
            pump(millis);
        });
    }

    /** That a dialog was not answered as the steps say, if that has happened since the last call. */
    public Optional<String> takeFault() {
        return dialogs.takeFault();
    }

    /** Like {@link #close}, and returns at once. */
    public void closeWithoutWaiting() {
        if (own) {
            Driver.sendWithoutWaiting(context, "close");
        } else {
            close();
        }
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
