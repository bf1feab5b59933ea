package dev.rehearse.browser;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.log.Log;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Playwright's storage state, and under a key of its own what that leaves out. */
public final class SavedLogin {
    private static final String READ = "() => JSON.stringify({origin: location.origin, items: {...sessionStorage}})";

    private SavedLogin() {}

    /** The sessionStorage of one origin. */
    public record TabStorage(String origin, Map<String, String> items) {}

    private record Extras(boolean byHand, List<TabStorage> sessionStorage) {}

    private record Stored(@Nullable Extras rehearse) {}

    /** Of the tabs that are open. It is gone once they close. */
    public static List<TabStorage> tabStorageOf(Session session) {
        Map<String, TabStorage> byOrigin = new LinkedHashMap<>();
        for (Page tab : session.tabs()) {
            try {
                if (tab.url().startsWith("http")) {
                    TabStorage storage = JsonRecords.read(String.valueOf(tab.evaluate(READ)), TabStorage.class);
                    byOrigin.merge(storage.origin, storage, (one, other) -> one.items.isEmpty() ? other : one);
                }
            } catch (PlaywrightException | InputException e) {
                Log.error("A tab's sessionStorage could not be read.", e);
            }
        }
        return byOrigin.values().stream()
                .filter(storage -> !storage.items.isEmpty())
                .toList();
    }

    /** @param byHand whether a person signed in, so that no step can renew it */
    public static String of(Session session, List<TabStorage> tabs, boolean byHand) {
        String state = session.context().storageState(new BrowserContext.StorageStateOptions().setIndexedDB(true));
        return state.substring(0, state.lastIndexOf('}')) + ",\"rehearse\":"
                + JsonRecords.write(new Extras(byHand, tabs)) + "}";
    }

    /** False for a file that cannot be read. */
    public static boolean wasMadeByHand(Path file) {
        try {
            return Files.exists(file)
                    && extrasOf(TextFile.read(file).text())
                            .filter(Extras::byHand)
                            .isPresent();
        } catch (InputException unreadable) {
            return false;
        }
    }

    private static Optional<Extras> extrasOf(String login) {
        return login.contains("\"rehearse\"")
                ? Optional.ofNullable(JsonRecords.read(login, Stored.class).rehearse)
                : Optional.empty();
    }

    /** Gives a session what Playwright has not restored. */
    static void finishRestoring(Session session, String login) {
        extrasOf(login).ifPresent(extras -> {
            session.setLoginByHand(extras.byHand);
            extras.sessionStorage.forEach(storage -> restore(session.context(), storage));
        });
    }

    /** Only into the origin's first page, or signing out would sign in again. */
    private static void restore(BrowserContext context, TabStorage storage) {
        AutoCloseable script = context.addInitScript(
                "(({origin, items}) => location.origin === origin && !sessionStorage.length && Object.entries(items).forEach(item => sessionStorage.setItem(...item)))("
                        + JsonRecords.write(storage) + ")");
        AtomicBoolean used = new AtomicBoolean();
        context.onPage(page -> page.onDOMContentLoaded(loaded -> {
            if (loaded.url().startsWith(storage.origin + "/") && !used.getAndSet(true)) {
                try {
                    script.close();
                } catch (Exception e) {
                    Log.error("The saved sessionStorage could not be withdrawn.", e);
                }
            }
        }));
    }
}
