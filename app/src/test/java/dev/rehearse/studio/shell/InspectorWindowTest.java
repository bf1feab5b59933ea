package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import javafx.scene.control.TextInputControl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class InspectorWindowTest {
    private static final String GUIDE = """
            1. Enter the name.
               <!-- step fill: {label: Name, value: Ada} -->
            2. Click **Save**.
               <!-- step click: Save -->
            """;

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    private void undoes() {
        window.press("Shortcut+8").press("Shortcut+Z").awaitWholeText(GUIDE);
    }

    @Test
    void eachChangeToAStepTouchesOnlyThatStepAndIsOneUndoStep() {
        window.start(shop.write("guide.md", GUIDE)).caretAfter("Enter the").sees("Enter “Ada” in field “Name”");
        window.fill("Value", "No --> 007").press("Enter").sees("Enter “No --> 007”");
        assertThat(window.text().lines().skip(2))
                .containsExactlyElementsOf(GUIDE.lines().skip(2).toList());
        undoes();

        window.caretAfter("click:")
                .sees("Click “Save”")
                .click("Disable or enable step")
                .awaitText("{target: Save, disabled: true}");
        undoes();
        window.caretAfter("click:")
                .sees("Click “Save”")
                .click("Duplicate step")
                .awaitWholeText(GUIDE + "   <!-- step click: Save -->\n");
        undoes();
        window.caretAfter("click:")
                .sees("Click “Save”")
                .click("Move step up")
                .awaitText("1. Click **Save**.\n   <!-- step click: Save -->\n2. Enter the name.");
        undoes();
        window.caretAfter("click:")
                .sees("Click “Save”")
                .click("Delete step")
                .awaitWholeText(GUIDE.replace("   <!-- step click: Save -->\n", ""));
        undoes();
    }

    @Test
    void aValueThatIsStillBeingTypedIsSavedAndClosingAsksAboutIt() {
        window.start(shop.write("guide.md", GUIDE)).caretAfter("Enter the");
        window.fill("Value", "Bo").press("Shortcut+S");
        Fx.eventually(() -> assertThat(shop.read("guide.md")).contains("value: Bo}"));
        window.seesNo("Not saved")
                .fill("Value", "Cy")
                .press("Shortcut+Q")
                .sees("Save your changes to guide.md?")
                .click("Cancel")
                .awaitText("value: Cy}");
    }

    @Test
    void thePaletteInsertsAStepOnceItsFormIsValid() {
        window.start(shop.write("guide.md", GUIDE)).caretAfter("Click **Save");
        window.click("Insert step").fill("What should the step do?", "goto").press("Enter");
        TextInputControl address = (TextInputControl) window.find("URL");
        assertThat(Fx.get(address::getPromptText)).containsIgnoringCase("address");
        window.click("Insert").sees("needs “url”").fill("URL", "/orders").press("Enter");
        window.awaitWholeText(GUIDE + "   <!-- step goTo: /orders -->\n");
    }
}
