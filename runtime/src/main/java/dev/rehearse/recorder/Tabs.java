package dev.rehearse.recorder;

import com.microsoft.playwright.Page;
import dev.rehearse.browser.Session;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Urls;
import dev.rehearse.recorder.capture.AddressBar;
import dev.rehearse.recorder.capture.PageStep;
import dev.rehearse.recorder.writing.EntryWriter;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.recorder.writing.Transcript;
import dev.rehearse.text.Words;
import dev.rehearse.wording.Sentences;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the writer from tab to tab and address to address, and records the steps that take replay along. */
final class Tabs implements AutoCloseable {
    private static final long CAUSE_MS = 5000;
    private static final long CLOSES_ITSELF_MS = 3000;

    private final LiveState browser;
    private final Session session;
    private final EntryWriter writer;
    private final Transcript transcript;
    private final Consumer<Runnable> later;
    private final BooleanSupplier recording;
    private final Consumer<Page> onPage;
    private final Map<Page, AddressBar> bars = new HashMap<>();

    /** The tabs that replay will have, in its order. */
    private final List<Page> known = new ArrayList<>();

    private @Nullable Page current;
    private boolean closedByHand;
    private Runnable retitle = () -> {};

    /** @param continues whether replay reaches the active page by the steps before the recording */
    Tabs(
            LiveState browser,
            Session session,
            boolean continues,
            EntryWriter writer,
            Transcript transcript,
            Consumer<Runnable> later,
            BooleanSupplier recording) {
        this.browser = browser;
        this.session = session;
        this.writer = writer;
        this.transcript = transcript;
        this.later = later;
        this.recording = recording;
        if (continues) {
            current = session.activePage().orElse(null);
            known.addAll(session.tabs().stream().filter(session::hasVisited).toList());
        }
        session.tabs().forEach(this::watch);
        onPage = page -> later.accept(() -> opened(page));
        session.context().onPage(onPage);
    }

    private void watch(Page page) {
        page.onClose(gone -> later.accept(() -> closed(page)));
        page.onDOMContentLoaded(loaded -> later.accept(() -> retitle.run()));
        browser.attempt(() -> bars.put(page, new AddressBar(page, later, (move, url) -> moved(page, move, url))));
    }

    private void opened(Page page) {
        Optional<Transcript.Item> cause = transcript
                .last()
                .filter(item ->
                        item.isWithin(CAUSE_MS) && item.report().action().matches("click|press"));
        boolean inBackground = cause.map(item -> item.report().fields())
                .filter(fields -> fields.has("modifiers") || fields.has("button"))
                .isPresent();
        if (recording.getAsBoolean()
                && !page.isClosed()
                && (page.opener() != null || inBackground)
                && current != null) {
            known.add(page);
            if (cause.isPresent() && !inBackground) {
                transcript.amend(item -> item.add(
                        List.of(),
                        List.of(writer.step("tab", "newest")),
                        writer.sentences().say("newestTab")));
                activate(page);
            }
        }
        watch(page);
    }

    private void closed(Page page) {
        bars.remove(page);
        boolean byItself = transcript
                .last()
                .filter(item -> item.isWithin(CLOSES_ITSELF_MS))
                .isPresent();
        if (page.equals(current)) {
            closedByHand = !byItself;
            current = session.activePage().orElse(null);
            if (byItself) {
                // One that closes before anything was done in it, as after a download, is none for replay to wait for.
                transcript.amend(item -> item.removeLater(step -> step.action().equals("tab")));
            }
            known.remove(page);
        } else if (byItself) {
            known.remove(page);
        }
    }

    private void activate(Page page) {
        current = page;
        session.activate(page);
    }

    /** To be called before anything that the writer did in a page is recorded. */
    void enter(Page page) {
        if (closedByHand) {
            closedByHand = false;
            transcript.add(RecordedEntry.of(writer.sentences().say("closeTab"), writer.step("tab", "close")));
        }
        if (!known.contains(page)) {
            open(page, page.url());
        } else if (!page.equals(current)) {
            transcript.add(RecordedEntry.of(
                    writer.sentences().say("tab", "title", Sentences.bold(title(page))),
                    writer.step("tab", known.indexOf(page))));
            activate(page);
        }
    }

    /** What happens next in this tab's history may be the app's doing. */
    void appMayMove(Page page) {
        Optional.ofNullable(bars.get(page)).ifPresent(AddressBar::appMayMove);
    }

    private void moved(Page page, AddressBar.Move move, String url) {
        if (!recording.getAsBoolean() || !url.matches("(?is)(https?|file):.*")) {
            return;
        }
        if (known.contains(page)) {
            enter(page);
        }
        if (move == AddressBar.Move.OPEN || !known.contains(page)) {
            open(page, url);
        } else {
            String go = move.name().toLowerCase(Locale.ROOT);
            transcript.add(RecordedEntry.of(writer.sentences().say(go), writer.step("history", go)));
        }
    }

    /** Records going to an address, in this tab or, if replay does not have it, in a new one. */
    void open(Page page, String url) {
        boolean inNewTab = current != null && !known.contains(page);
        if (!known.contains(page)) {
            known.add(page);
        }
        activate(page);
        String address = Urls.relative(url, browser.origin());
        Step step = inNewTab
                ? writer.step("tab", Map.of("open", writer.literal(address)))
                : writer.step("goTo", writer.literal(address));
        // No reader could follow a link to this machine, or to a served folder's port, which changes with every run.
        boolean isPublic = browser.project().settings().has("origin") && !Urls.isLoopback(url);
        String shown = writer.shown(isPublic ? url : address);
        String link = Markdown.destination(shown);
        Supplier<RecordedEntry> entry = () -> RecordedEntry.of(
                writer.sentences()
                        .say(
                                (inNewTab ? "newTab" : "goTo") + (Urls.isLoopback(shown) ? "Unlinked" : ""),
                                "page",
                                writer.sentences().say("page", "title", Markdown.escape(title(page))),
                                "url",
                                link),
                step);
        String key = "address-" + System.nanoTime();
        transcript.put(key, entry.get(), PageStep.NONE);
        retitle = () -> {
            if (transcript.endsWith(key)) {
                transcript.put(key, entry.get(), PageStep.NONE);
            }
        };
    }

    /** The page's own part of its title, without the app's name after it. */
    String title(Page page) {
        String[] title = {""};
        browser.attempt(() -> title[0] = Stream.of(Words.fold(page.title()).split(" [-–—|·•:] "))
                .filter(part -> part.chars().anyMatch(Character::isLetter))
                .findFirst()
                .orElse(""));
        String[] path = page.url().replaceAll("[?#].*|^\\w+://|\\.html?$", "").split("/");
        return Words.shorten(writer.shown(
                title[0].isEmpty() || title[0].startsWith("Loading ")
                        ? path.length > 1 ? path[path.length - 1] : "start"
                        : title[0]));
    }

    Optional<Page> current() {
        return Optional.ofNullable(current).or(session::activePage).filter(page -> !page.isClosed());
    }

    @Override
    public void close() {
        session.context().offPage(onPage);
        bars.values().forEach(bar -> browser.attempt(bar::close));
    }
}
