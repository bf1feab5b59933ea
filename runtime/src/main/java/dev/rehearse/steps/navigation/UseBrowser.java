package dev.rehearse.steps.navigation;

import com.microsoft.playwright.Page;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.Sessions;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;

/** Opens, switches to or closes a named session, as for a second user. */
public final class UseBrowser implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("browser", "Navigate", "Opens or switches to a separate session, with its own logins.")
                .example("browser: admin")
                .fields(
                        Field.text("name", "Any name. A test starts in the session named default."),
                        Field.flag("existing", "Whether that session must be open already."),
                        Field.flag("close", "Whether that session, or else the current one, is closed."))
                .fields(BrowserSettings.PER_TEST)
                .shortFor("name")
                .rule(fields -> !fields.values().entries().isEmpty(), "“browser” needs a name, as in: browser: admin")
                .rule(fields -> BrowserSettings.checkForTest(settings(fields)))
                .traits(ActionSpec.Trait.CHANGES_VIEW, ActionSpec.Trait.SWITCHES_SESSION)
                .file("state", NamedFile.Use.READS_LOGIN)
                .says(fields -> (fields.flag("close") ? "Close the browser " : "Use the browser ")
                        + Words.quote(fields.optionalText("name").orElse(Sessions.DEFAULT)));
    }

    private static Value.Table settings(Fields fields) {
        return fields.values()
                .only(key -> BrowserSettings.PER_TEST.stream()
                        .anyMatch(field -> field.name().equals(key)));
    }

    @Override
    public void run(StepContext step) {
        Sessions sessions = step.sessions();
        String name = step.fields().optionalText("name").orElse(sessions.currentName());
        Value.Table settings = settings(step.fields());
        boolean open = sessions.isOpen(name);
        if (!open && (step.fields().flag("close") || step.fields().flag("existing"))) {
            throw new StepFailure("No browser named " + Words.quote(name) + " is open.");
        }
        if (step.fields().flag("close")) {
            sessions.close(name);
            return;
        }
        if (open && !settings.with("viewport", null).entries().isEmpty()) {
            throw new StepFailure("The browser " + Words.quote(name)
                    + " is open already, so only its viewport can change. Give the new settings a new name.");
        }
        sessions.use(name, settings, step.folder());
        step.deadline().allow(30_000);
        Page page = step.page();
        if (open) {
            new BrowserSettings(step.fields(), step.folder())
                    .viewport()
                    .ifPresent(size -> page.setViewportSize(size.width(), size.height()));
            page.bringToFront();
        }
    }
}
