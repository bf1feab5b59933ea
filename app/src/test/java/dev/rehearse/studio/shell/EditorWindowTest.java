package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import javafx.geometry.Bounds;
import javafx.scene.control.MenuItem;
import javafx.scene.image.WritableImage;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.MouseButton;
import javafx.scene.paint.Color;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class EditorWindowTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    private List<String> looksOf(String words) {
        return List.copyOf(window.area().getStyleOfChar(window.area().getText().indexOf(words)));
    }

    @Test
    void aWriterContinuesAListFormatsWordsAndUndoesEachChange() {
        window.start(shop.write("guide.md", "1. Click Save\n   <!-- step click: Save -->\n"));
        window.caretAfter("Click Save").press("Shortcut+B").awaitText("1. Click **Save**\n");
        window.caretAfter("**Save**").press("Enter").type("Done");
        window.awaitWholeText("1. Click **Save**\n   <!-- step click: Save -->\n2. Done\n");
        window.sees("guide.md •").sees("Not saved");

        window.press("Shortcut+Z").press("Shortcut+Z").press("Shortcut+Z");
        window.awaitWholeText("1. Click Save\n   <!-- step click: Save -->\n");
        window.seesNo("Not saved");
    }

    @Test
    void tabNestsAnItemAndTheMenuOfARightClickActsWhereThatWas() {
        window.start(shop.write("guide.md", "1. One\n2. Two\n   <!-- step wait: 1 -->\n\nEnd\n"));
        window.caretAfter("Two").press("Tab").awaitText("1. One\n   1. Two\n      <!-- step wait: 1 -->\n");
        window.caretAfter("End").sees("No step here").press("F9").sees("there is no step on this line");
        Fx.settle();
        Fx.on(() -> {
            int step = window.area().getText().indexOf("wait");
            Bounds word =
                    window.area().getCharacterBoundsOnScreen(step, step + 4).orElseThrow();
            Window.click(
                    window.area(),
                    window.area().screenToLocal(word.getCenterX(), word.getCenterY()),
                    MouseButton.SECONDARY);
        });
        window.sees("Milliseconds");
        Fx.on(() -> window.area().getContextMenu().getItems().stream()
                .filter(item -> "Delete step".equals(item.getText()))
                .forEach(MenuItem::fire));
        window.awaitWholeText("1. One\n   1. Two\n\nEnd\n");
    }

    @Test
    void savingOverAnotherProgramsChangeShowsItAndACopyKeepsBothTexts() {
        window.start(shop.write("guide.md", "# Title\n")).caretAfter("Title").type(" mine");
        shop.write("guide.md", "# Title\n\nTheirs\n");
        window.press("Shortcut+S")
                .sees("not in your text")
                .sees("Theirs")
                .press("Space")
                .click("Cancel");
        window.computer.chosen.add(shop.folder());
        window.command("Save a copy").sees("A copy is saved");
        assertThat(shop.read("guide-2.md")).isEqualTo("# Title mine\n");
        assertThat(shop.read("guide.md")).isEqualTo("# Title\n\nTheirs\n");
    }

    @Test
    void actionsFieldsAndChoicesAreCompletedWhileTheyAreTyped() {
        window.start(shop.write("guide.md", "<!-- step  -->\n"));
        window.caretAfter("step ")
                .type("cli")
                .sees("click")
                .press("Enter")
                .type("{but")
                .sees("button")
                .press("Enter")
                .type("rig")
                .sees("right")
                .press("Enter");
        window.awaitText("<!-- step click: {button: right -->");
    }

    @Test
    void aBrokenStepIsUnderlinedInItsColoursUntilItIsMended() {
        window.start(shop.write("guide.md", "# Title\n\n<!-- step click: {nme: Save} -->\n"));
        Fx.eventually(() -> {
            assertThat(looksOf("Title")).containsExactly("is-heading");
            assertThat(looksOf("click")).contains("is-action", "is-error");
        });
        window.caretAfter("{n").sees("Did you mean “name”?").type("a");
        Fx.eventually(() -> assertThat(looksOf("click")).contains("is-action").doesNotContain("is-error"));
    }

    @Test
    void wordsAreFoundAndAllReplacedInOneUndoStep() {
        window.start(shop.write("guide.md", "An order. Orders. One more order.\n"));
        window.press("Shortcut+R")
                .fill("Find", "order")
                .sees("1 of 3")
                .click("Whole words")
                .sees("1 of 2");
        window.fill("Replace with", "$1 sale")
                .click("Replace all")
                .awaitWholeText("An $1 sale. Orders. One more $1 sale.\n");
        window.click("Close find").press("Shortcut+Z").awaitWholeText("An order. Orders. One more order.\n");
    }

    @Test
    void pastedPicturesAreSavedBesideTheGuideAndShownInThePreview() {
        window.start(shop.write("my guide.md", "# Title\n\n"));
        Fx.on(() -> {
            WritableImage image = new WritableImage(31, 17);
            image.getPixelWriter().setColor(3, 4, Color.RED);
            Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.IMAGE, image));
        });
        window.caretAfter("Title\n\n").press("Shortcut+V").awaitText("](images/my-guide.png)");
        window.type("The form").awaitText("![The form](images/my-guide.png)");
        window.awaitPreview("document.images[0]?.naturalWidth", "31");

        List<File> files = List.of(
                shop.write("a.png", "").toFile(), shop.write("b.png", "").toFile());
        Fx.on(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.FILES, files)));
        window.caretAfter("my-guide.png)")
                .press("Shortcut+V")
                .awaitText("![Describe the picture](images/a.png) ![Describe the picture](images/b.png)");
    }

    @Test
    void savingKeepsEncodingLineEndsPermissionsAndTheLink() throws IOException {
        Charset western = Charset.forName("windows-1252");
        Path real = Files.write(shop.path("real.md"), "# Café\r\n\r\nText\r\n".getBytes(western));
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(shop.path("link.md"), real);
        window.start(link)
                .caretAfter("Text")
                .type(" é")
                .sees("Not saved")
                .press("Shortcut+S")
                .seesNo("Not saved");

        assertThat(link).isSymbolicLink();
        assertThat(real).hasBinaryContent("# Café\r\n\r\nText é\r\n".getBytes(western));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void aFileThatChangesOnDiskReloadsWhenCleanAndClosingAsksWhenNot() {
        window.start(shop.write("guide.md", "First\n"));
        shop.write("guide.md", "Second\n");
        window.awaitWholeText("Second\n");

        window.caretAfter("Second").type(" mine");
        shop.write("guide.md", "Third\n");
        window.sees("changed on disk").click("Keep my text");
        window.press("Shortcut+Q").sees("Save your changes to guide.md?").click("Cancel");
        window.press("Shortcut+W").click("Save").sees("No guide is open");
        assertThat(shop.read("guide.md")).isEqualTo("Second mine\n");
    }
}
