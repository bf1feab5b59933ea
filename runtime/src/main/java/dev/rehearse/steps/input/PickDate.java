package dev.rehearse.steps.input;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.JSHandle;
import dev.rehearse.browser.Calendars;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Clicks a day in the calendar that is open, after turning its pages as far as today's date makes necessary. */
public final class PickDate implements Action {
    private static final String WAY = "date => {" + Query.library() + Calendars.LIBRARY + "\nreturn wayToDate(date);}";
    private static final int MOST_TURNS = 1500;

    /** @param shown the first day of what the calendar shows */
    private record Way(String kind, @Nullable ElementHandle element, String shown) {}

    @Override
    public ActionSpec spec() {
        return ActionSpec.named(
                        "pickDate",
                        "Interact",
                        "Chooses a day in the calendar that is open, and turns its pages to get there.")
                .example("pickDate: 2031-05-04")
                .fields(Field.text("date", "The day, as year-month-day.").needed())
                .shortFor("date")
                .traits(ActionSpec.Trait.CHANGES_VIEW)
                .rule(
                        fields -> isDate(fields.text("date")),
                        "Write the date as year-month-day, as in: pickDate: 2031-05-04")
                .says(fields -> "Pick the date " + fields.text("date"));
    }

    private static boolean isDate(String text) {
        try {
            return LocalDate.parse(text).getYear() > 0;
        } catch (DateTimeParseException e) {
            return false;
        }
    }

    @Override
    public void run(StepContext step) {
        String date = step.fields().text("date");
        step.requirePage();
        String left = "";
        for (int turns = 0; turns < MOST_TURNS; turns++) {
            Way way = await(step, date, left);
            ElementHandle element = way.element();
            if (element == null || !way.kind().matches("day|turn")) {
                throw new StepFailure(refusal(way.kind(), date));
            }
            element.click(new ElementHandle.ClickOptions().setTimeout(step.timeout()));
            if (way.kind().equals("day")) {
                return;
            }
            left = way.shown();
            step.deadline().allow(step.deadline().allowedMs());
        }
        throw new StepFailure(refusal("stuck", date));
    }

    /** @param left the page that has just been turned, which may still be there, also beside the new one */
    private static Way await(StepContext step, String date, String left) {
        List<Way> last = new ArrayList<>(List.of(new Way("none", null, "")));
        boolean found = step.session().await(step.deadline(), () -> {
            last.set(0, step.finder().ask(() -> look(step, date)).orElse(last.get(0)));
            return last.get(0).kind().equals("day")
                    || (last.get(0).kind().equals("turn")
                            && !last.get(0).shown().equals(left));
        });
        step.deadline().allow(1000);
        return found || !last.get(0).kind().equals("turn") ? last.get(0) : new Way("refused", null, "");
    }

    private static Way look(StepContext step, String date) {
        for (Frame frame : step.page().frames()) {
            if (!frame.url().isEmpty()) {
                JSHandle way = frame.evaluateHandle(WAY, date);
                String[] facts = String.valueOf(way.evaluate("way => way.way + ' ' + way.shown"))
                        .split(" ", 2);
                if (!facts[0].equals("none")) {
                    return new Way(facts[0], way.getProperty("element").asElement(), facts[1]);
                }
            }
        }
        return new Way("none", null, "");
    }

    private static String refusal(String kind, String date) {
        return switch (kind) {
            case "none" -> "No calendar is open. A step that opens it may be missing.";
            case "several" -> "Several calendars show " + date + ". Click the day with “click” and “within”.";
            case "refused" ->
                "The calendar does not offer " + date + ". If that is because the day has passed, choose a later one.";
            default ->
                "The calendar does not show " + date
                        + ", and has no button that leads there. Add steps that choose its month.";
        };
    }
}
