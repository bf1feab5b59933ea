package dev.rehearse.steps.navigation;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.LoadState;
import com.microsoft.playwright.options.WaitUntilState;
import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.project.Urls;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Switches to, opens or closes a tab. */
public final class Tab implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("tab", "Navigate", "Switches to, opens or closes a tab or pop-up.")
                .example("tab: newest")
                .fields(
                        Field.flag("newest", "The tab that was opened last. The step waits for one."),
                        Field.flag(
                                "orCurrent", "With “newest”: stay on the current tab if no newer one opens in time."),
                        Field.integer("index", "The tab at this position, counted from 0."),
                        Field.pattern("url", "The tab with this address."),
                        Field.pattern("title", "The tab with this title."),
                        Field.text("name", "With “open”, a name for the new tab; otherwise the tab that was given it."),
                        Field.text("open", "An address to open in a new tab, or true for an empty one."),
                        Field.flag("close", "Whether that tab, or else the current one, is closed."))
                .shortForm(value -> switch (value.asText()) {
                    case "newest", "close" -> Value.Table.EMPTY.with(value.asText(), true);
                    default -> Value.Table.EMPTY.with("index", value);
                })
                .rule(
                        fields -> choosesOne(fields) || fields.has("open") || fields.flag("close"),
                        "“tab” needs newest, a position, or one of “url”, “title”, “open” and “close”.")
                .rule(
                        fields -> !fields.has("open")
                                || Stream.of("newest", "index", "url", "title", "close")
                                        .noneMatch(fields::has),
                        "“open” does not go with “newest”, “index”, “url”, “title” or “close”. Make it two steps.")
                .traits(ActionSpec.Trait.CHANGES_VIEW)
                .file("open", NamedFile.Use.OPENS)
                .says(fields -> fields.has("open")
                        ? "Open a new tab"
                        : (fields.flag("close") ? "Close " : "Switch to ") + which(fields));
    }

    private static boolean choosesOne(Fields fields) {
        return fields.flag("newest")
                || fields.has("name")
                || fields.has("index")
                || fields.has("url")
                || fields.has("title");
    }

    private static String which(Fields fields) {
        return fields.optionalText("title")
                .or(() -> fields.optionalText("name"))
                .or(() -> fields.optionalText("url"))
                .map(words -> "the tab " + Words.quote(words))
                .or(() -> fields.optionalText("index").map(index -> "tab " + index))
                .orElse(fields.flag("newest") ? "the newest tab" : "this tab");
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        Session session = step.session();
        if (fields.has("open")) {
            Page opened = session.openTab();
            fields.optionalText("name").ifPresent(name -> session.tabNames().put(name, opened));
            if (!fields.text("open").equals("true")) {
                step.deadline().allow(fields.integer("timeout", 30_000));
                GoTo.open(step, step.url(fields.text("open")), WaitUntilState.LOAD, List.of());
            }
            return;
        }
        Page tab = choosesOne(fields) ? await(step) : session.page();
        if (fields.flag("close")) {
            tab.close();
        } else {
            session.activate(tab);
            tab.bringToFront();
            tab.waitForLoadState(
                    LoadState.DOMCONTENTLOADED, new Page.WaitForLoadStateOptions().setTimeout(step.timeout()));
            session.traffic().errorOf(tab.url()).ifPresent(error -> {
                throw new StepFailure(error);
            });
        }
    }

    private static Page await(StepContext step) {
        Session session = step.session();
        Page current = session.page();
        List<Page> found = new ArrayList<>();
        session.await(step.deadline(), () -> found.addAll(matching(step.fields(), session, current)));
        if (found.isEmpty() && step.fields().flag("newest") && step.fields().flag("orCurrent")) {
            return current;
        }
        if (found.isEmpty()) {
            String open = session.tabs().stream()
                    .map(tab -> Words.quote(tab.title()) + " (" + tab.url() + ")")
                    .collect(Collectors.joining(", "));
            throw new StepFailure((step.fields().flag("newest")
                            ? "No new tab opened "
                            : "There was no sign of " + which(step.fields()) + " ")
                    + step.deadline().within() + ". The open tabs are " + open + ".");
        }
        return found.get(found.size() - 1);
    }

    private static List<Page> matching(Fields fields, Session session, Page current) {
        List<Page> tabs = session.tabs();
        Predicate<String> url = fields.optionalText("url").map(Urls::matcher).orElse(any -> true);
        return tabs.stream()
                .filter(tab -> !fields.flag("newest") || tabs.indexOf(tab) > tabs.indexOf(current))
                .filter(tab -> !fields.has("index") || tabs.indexOf(tab) == fields.integer("index"))
                .filter(tab ->
                        !fields.has("name") || tab.equals(session.tabNames().get(fields.text("name"))))
                .filter(tab -> url.test(tab.url()))
                .filter(tab -> !fields.has("title") || fields.pattern("title").matches(tab.title()))
                .toList();
    }
}
