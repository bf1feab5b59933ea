package dev.rehearse.recorder.capture;

import com.microsoft.playwright.Request;
import dev.rehearse.project.Project;
import dev.rehearse.project.Urls;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Tells the requests that show what the app made of an action from pictures, scripts and statistics. */
public final class AppRequests {
    /** A request that begins later than this after the writer's last input is the page's own idea. */
    public static final long CAUSE_MS = 2000;

    private final List<Predicate<String>> ignored;
    private final Supplier<List<String>> pages;

    /** @param pages the addresses of the app's pages */
    public AppRequests(Project project, Supplier<List<String>> pages) {
        ignored = project.settings().texts("ignoreRequests").stream()
                .map(Urls::matcher)
                .toList();
        this.pages = pages;
    }

    public static boolean changesData(String method) {
        return !method.matches("GET|HEAD|OPTIONS");
    }

    public boolean isTelling(Request request) {
        return isTelling(request.method(), request.url(), request.resourceType());
    }

    /** @param type what the browser wants it for, such as {@code document} or {@code fetch} */
    public boolean isTelling(String method, String url, String type) {
        return (type.equalsIgnoreCase("document") || (changesData(method) && type.matches("(?i)xhr|fetch")))
                && ignored.stream().noneMatch(pattern -> pattern.test(url))
                && pages.get().stream().anyMatch(page -> Urls.areOfOneSite(page, url));
    }
}
