package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import java.util.stream.Stream;
import javafx.scene.control.TextInputControl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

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
    void aValueInTheFormTouchesOnlyItsStepAndIsOneUndoStep() {
        window.start(shop.write("guide.md", GUIDE)).caretAfter("Enter the").sees("Enter “Ada” in field “Name”");
        window.fill("Value", "No --> 007").press("Enter").sees("Enter “No --> 007”");
        assertThat(window.text().lines().skip(2))
                .containsExactlyElementsOf(GUIDE.lines().skip(2).toList());
        undoes();
    }

    static Stream<Arguments> commands() {
        String click = "   <!-- step click: Save -->\n";
        return Stream.of(
                Arguments.of(
                        "Disable or enable step",
                        GUIDE.replace("click: Save", "click: {target: Save, disabled: true}")),
                Arguments.of("Duplicate step", GUIDE + click),
                Arguments.of(
                        "Move step up",
                        "1. Click **Save**.\n" + click + "2" + GUIDE.substring(1, GUIDE.indexOf("2. "))),
                Arguments.of("Delete step", GUIDE.replace(click, "")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void aCommandTouchesOnlyItsStepAndIsOneUndoStep(String command, String changed) {
        window.start(shop.write("guide.md", GUIDE))
                .caretAfter("click:")
                .sees("Click “Save”")
                .click(command)
                .awaitWholeText(changed);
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
