package dev.rehearse.testing;

import com.microsoft.playwright.Keyboard;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.rehearse.browser.Session;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.system.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Stands in for the writer in a live browser: real pointer and key events, at places found by CSS. */
public final class Person {
    private final LiveSession live;

    public Person(LiveSession live) {
        this.live = live;
    }

    /** Does something in the active tab. */
    public Person does(Consumer<Page> work) {
        return withSession(session -> work.accept(session.page()));
    }

    public Person withSession(Consumer<Session> work) {
        ask(state -> {
            work.accept(state.session().orElseThrow());
            return true;
        });
        // The recorder gets its turn before the next action, as it does between a person's.
        CompletableFuture<Boolean> turn = new CompletableFuture<>();
        Runnable watcher = () -> turn.complete(true);
        live.watch(watcher, turn::completeExceptionally);
        turn.join();
        live.unwatch(watcher);
        return this;
    }

    public <T> T sees(Function<Page, T> question) {
        return ask(state -> question.apply(state.session().orElseThrow().page()));
    }

    private <T> T ask(Function<LiveState, T> task) {
        return Threads.join(live.submit(task));
    }

    /** Selectors joined by {@code " in "} name a frame's content, from the inside out. */
    public static Locator find(Page page, String selector) {
        List<String> parts = new ArrayList<>(List.of(selector.split(" in ")));
        Locator found = page.locator(parts.remove(parts.size() - 1));
        while (!parts.isEmpty()) {
            found = found.contentFrame().locator(parts.remove(parts.size() - 1));
        }
        return found;
    }

    public Person clicks(String selector) {
        return clicks(selector, new Locator.ClickOptions());
    }

    public Person clicks(String selector, Locator.ClickOptions options) {
        return does(page -> find(page, selector).click(options.setTimeout(15_000)));
    }

    public Person hovers(String selector) {
        return does(page -> find(page, selector).hover(new Locator.HoverOptions().setTimeout(15_000)));
    }

    public Person types(String text) {
        return does(page -> page.keyboard().type(text, new Keyboard.TypeOptions().setDelay(4)));
    }

    public Person enters(String selector, String text) {
        return clicks(selector).types(text);
    }

    public Person presses(String... keys) {
        return does(page -> Stream.of(keys).forEach(page.keyboard()::press));
    }

    /** Drags from the middle of one element to a point in another, given as shares of its size. */
    public Person drags(String source, String target, double across, double down) {
        return does(page -> {
            find(page, source).hover();
            BoundingBox box = find(page, target).boundingBox();
            page.mouse().down();
            page.mouse()
                    .move(box.x + box.width * across, box.y + box.height * down, new Mouse.MoveOptions().setSteps(10));
            page.waitForTimeout(30);
            page.mouse().move(box.x + box.width * across, box.y + box.height * down);
            page.mouse().up();
        });
    }

    /** Clicks a button of the recorder's toolbar, named by its command, with the real pointer. */
    public Person usesToolbar(String command) {
        String places =
                "command => window[Object.getOwnPropertyNames(window).find(name => /^__rehearse.*Control$/.test(name))]?.toolbarPlaces()[command]";
        Workshop.await("the toolbar's " + command, () -> sees(page -> page.evaluate(places, command) != null));
        return does(page -> {
            Map<?, ?> box = (Map<?, ?>) page.evaluate(places, command);
            page.mouse().click(((Number) box.get("x")).doubleValue() + 5, ((Number) box.get("y")).doubleValue() + 5);
        });
    }
}
