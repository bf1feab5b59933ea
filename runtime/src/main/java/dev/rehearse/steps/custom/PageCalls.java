package dev.rehearse.steps.custom;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.Finder;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.files.Cookies;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Resources;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an action may ask of the page. */
record PageCalls(StepContext step, PageElements elements) {
    private static final String EVALUATE =
            "request => {" + Resources.text(PageCalls.class, "evaluate.js") + "\nreturn evaluateForHost(request);}";

    private Deadline patience() {
        return new Deadline(
                Math.min(step.deadline().allowedMs(), step.project().settings().integer("timeout")));
    }

    private Target target(Value written) {
        FieldCheck.FINAL.value(Field.of("target", Field.Type.TARGET, ""), written);
        return new Target(new Prefixes(step).resolve(Target.of(written).values()));
    }

    @Nullable
    Object evaluate(Callbacks.Evaluate asked) {
        Map<String, Object> request = Map.of(
                "script", asked.script(),
                "args", asked.args().stream().map(this::withHandles).toList());
        JSHandle answer = step.page().evaluateHandle(EVALUATE, request);
        try {
            List<?> summary = (List<?>)
                    Objects.requireNonNull(answer.evaluate("answer => [answer.json, answer.elements.length]"));
            List<Callbacks.ElementNumber> found = new ArrayList<>();
            for (int i = 0; i < ((Number) summary.get(1)).intValue(); i++) {
                JSHandle element = answer.evaluateHandle("(answer, i) => answer.elements[i]", i);
                found.add(elements.refer(Objects.requireNonNull(element.asElement())));
            }
            return withReferences(Json.read(String.valueOf(summary.get(0))), found);
        } catch (PlaywrightException e) {
            if (BrowserErrors.isFatal(e)) {
                throw e;
            }
            // The script left the page, and its result went with that.
            return null;
        }
    }

    private @Nullable Object withHandles(Value value) {
        if (value instanceof Value.Items list) {
            return list.items().stream().map(this::withHandles).toList();
        }
        return value instanceof Value.Table table && table.has(PageElements.KEY)
                ? elements.get(table.text(PageElements.KEY).orElse(""))
                : value.toJava();
    }

    private static Object withReferences(Value value, List<Callbacks.ElementNumber> found) {
        if (value instanceof Value.Items list) {
            return list.items().stream()
                    .map(item -> withReferences(item, found))
                    .toList();
        }
        return value instanceof Value.Table table && table.has(PageElements.KEY)
                ? found.get(Integer.parseInt(table.text(PageElements.KEY).orElse("0")))
                : value;
    }

    String text(Callbacks.Lookup asked) {
        Locator element = new Finder(step.session(), patience()).one(target(asked.target()), Query.Purpose.EDIT);
        return String.valueOf(
                element.evaluate("e => e.matches('input, textarea, select') ? e.value : e.innerText ?? e.textContent"));
    }

    List<Callbacks.ElementNumber> find(Callbacks.Lookup asked) {
        Target target = target(asked.target());
        List<ElementHandle> found = Optional.ofNullable(asked.within())
                .map(outer -> elements.get(outer)
                        .querySelectorAll(
                                target.values().text("selector").orElse("").replaceFirst("^(css|xpath)/", "$1=")))
                .orElseGet(() ->
                        Query.locator(step.page(), target, Query.Purpose.SEE).elementHandles());
        return found.stream().map(elements::refer).toList();
    }

    @Nullable
    Object act(Callbacks.Act asked) {
        ElementHandle element = elements.get(asked.element());
        String value = asked.value();
        double timeout = (double) patience().allowedMs();
        String action = asked.action();
        if (action.matches("type|press")) {
            element.evaluate(
                    "e => { if (e.getRootNode().activeElement !== e) { e.focus(); getSelection().modify('move', 'forward', 'documentboundary'); } }");
        }
        switch (action) {
            case "click" -> click(element, timeout);
            case "clear" -> element.fill("", new ElementHandle.FillOptions().setTimeout(timeout));
            case "press" -> step.page().keyboard().press(value);
            case "type" -> type(element, value);
            default -> throw new InputException("“action” is one of click, clear, press and type.");
        }
        return null;
    }

    private void type(ElementHandle element, String text) {
        String kind = String.valueOf(element.getAttribute("type"));
        if (kind.equalsIgnoreCase("password")) {
            step.secrets().add(text);
        }
        if (kind.equalsIgnoreCase("file")) {
            element.setInputFiles(step.existingInput(text));
        } else {
            step.page().keyboard().type(text);
        }
    }

    /** A list's options are drawn by the browser, where no pointer of ours reaches them. */
    private static void click(ElementHandle element, double timeout) {
        ElementHandle list = element.evaluateHandle("e => e.matches('option') && e.closest('select')")
                .asElement();
        if (list == null) {
            element.click(new ElementHandle.ClickOptions().setTimeout(timeout));
        } else {
            list.selectOption(element, new ElementHandle.SelectOptionOptions().setTimeout(timeout));
        }
    }

    String screenshot() {
        return Base64.getEncoder().encodeToString(step.page().screenshot());
    }

    Callbacks.OpenTabs tabs() {
        Page active = step.page();
        step.session().pump(0);
        return new Callbacks.OpenTabs(
                step.session().tabs().size(), step.session().tabs().indexOf(active));
    }

    List<Value.Table> cookies(Callbacks.ChangeCookies asked) {
        BrowserContext context = step.session().context();
        if (asked.add() != null) {
            context.addCookies(List.of(Cookies.read(asked.add(), step.page().url())));
        }
        Optional.ofNullable(asked.remove())
                .ifPresent(name -> context.clearCookies(new BrowserContext.ClearCookiesOptions().setName(name)));
        if (asked.clear() != null) {
            context.clearCookies();
        }
        return context.cookies().stream().map(Cookies::write).toList();
    }
}
