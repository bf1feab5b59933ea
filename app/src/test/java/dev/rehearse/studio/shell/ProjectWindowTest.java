package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import java.util.List;
import javafx.geometry.Dimension2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.TreeView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ProjectWindowTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    @Test
    void theWelcomeScreenOpensAFolderAndEverythingComesBackAtTheNextStart() {
        shop.write("a.md", "# Alpha\n");
        shop.write("deep/b.md", "# Beta\n\nSome text\n");
        window.computer.chosen.add(shop.folder());
        window.start(null).sees("Try the sample").click("Open a folder").awaitText("Alpha");
        window.press("Shortcut+P").fill("Go to a file", "b.md").press("Enter").awaitText("Beta");
        window.caretAfter("Some")
                .command("Dark theme")
                .command("Step pane")
                .command("Preview pane")
                .seesNo("No step here");
        window.quit();

        window.start(null).awaitText("Beta");
        window.sees("a.md").sees("Outline").seesNo("No step here");
        assertThat(Fx.get(() -> window.document().caret())).isEqualTo("# Beta\n\nSome".length());
        assertThat(Fx.get(() -> window.stage.getScene().getStylesheets()))
                .anyMatch(sheet -> sheet.endsWith("dark.css"));
        window.press("Ctrl+Tab").awaitText("Alpha");
        window.sees("Alpha").command("Preview pane").awaitPreview("document.body.innerText", "Alpha");

        window.command("Close project")
                .sees("Recent projects")
                .click(shop.folder().getFileName().toString())
                .awaitText("Alpha");
    }

    @Test
    void theWelcomeScreenLeadsToACopyOfTheSample() {
        window.computer.variables.put("HOME", shop.folder().toString());
        window.start(null).click("Try the sample").sees("create-order.md");
        assertThat(shop.path("rehearse-sample/app/index.html")).exists();
    }

    @Test
    void aNewGuideIsRenamedOnlyToAFreeNameInItsFolder() {
        shop.write("taken.md", "Mine\n");
        window.start(shop.folder()).awaitText("Mine");
        window.press("Shortcut+N")
                .fill("New guide", "Pay a bill")
                .click("Create")
                .awaitWholeText("# Pay a bill\n\n");
        window.press("F2")
                .fill("Rename pay-a-bill.md", "../out.md")
                .click("Rename")
                .sees("A name cannot hold");
        window.fill("Rename pay-a-bill.md", "taken.md")
                .click("Rename")
                .sees("was not renamed")
                .click("OK");
        window.press("F2")
                .fill("Rename pay-a-bill.md", "pay")
                .click("Rename")
                .sees("pay.md")
                .seesNo("pay-a-bill.md");
        window.press("F2").fill("Rename pay.md", "pay.txt").click("Rename");
        Fx.await(
                "Insert step to be off",
                () -> window.visible()
                        .anyMatch(node -> "Insert step…".equals(node.getAccessibleText()) && node.isDisabled()));
        window.press("F2").fill("Rename pay.txt", "pay.md").click("Rename").seesNo("pay.txt");

        assertThat(shop.read("taken.md")).isEqualTo("Mine\n");
    }

    @Test
    void aDeletedGuideCanBeBroughtBack() {
        window.start(shop.write("pay.md", "# Pay a bill\n\n"));
        window.command("Delete file").click("Delete").sees("pay.md was deleted");
        assertThat(shop.path("pay.md")).doesNotExist();
        window.click("Undo");
        Fx.eventually(() -> assertThat(shop.path("pay.md")).hasContent("# Pay a bill\n\n"));
        window.find("pay.md");
    }

    @Test
    void aNewGuidesTitleStaysText() {
        window.start(shop.folder());

        window.press("Shortcut+N")
                .fill("New guide", "The <Enter> key")
                .click("Create")
                .awaitPreview("document.body.innerText", "The <Enter> key");
    }

    @Test
    void filesAreListedByTheirNumbersAndASearchListsGuidesFirst() {
        shop.write("app.js", "lantern\n");
        shop.write("step-10.md", "lantern\n");
        shop.write("step-2.md", "Two\n");
        window.start(shop.path("app.js"));
        Fx.eventually(() -> assertThat(window.workspace().tree.root().getChildren())
                .extracting(item -> item.getValue().name())
                .containsSubsequence("step-2.md", "step-10.md"));
        window.press("Shortcut+Shift+F").fill("Search the project", "lantern");
        Node guide = window.find("step-10.md:1");
        Node code = window.find("app.js:1");
        Fx.eventually(() -> assertThat(guide.localToScene(0, 0).getY())
                .isLessThan(code.localToScene(0, 0).getY()));
    }

    @Test
    void searchAndOutlineLeadToTheirLines() {
        shop.write("node_modules/x.md", "lantern\n");
        shop.write("b.md", "# Stock\n\nA brass Lantern.\n\n## Later\n");
        window.start(shop.write("a.md", "One\n")).caretAfter("One").type(" lantern");
        window.press("Shortcut+Shift+F")
                .fill("Search the project", "lantern")
                .sees("2 matches in 2 files")
                .click("b.md:3: A brass Lantern.");
        Fx.eventually(() -> assertThat(window.area().getSelectedText()).isEqualTo("Lantern"));

        window.caretAfter("# Stock").type(" room").click("b.md:3: A brass Lantern.");
        Fx.eventually(() -> assertThat(window.area().getSelectedText()).isEqualTo("Lantern"));
        window.press("Shortcut+7").click("Later");
        Fx.eventually(() -> assertThat(window.area().getCurrentParagraph()).isEqualTo(4));
    }

    @Test
    void theSettingsFormRefusesBadValuesAndKeepsComments() {
        shop.write("rehearse.yaml", "# Our app\norigin: http://localhost:1 # for now\n");
        window.start(shop.folder()).click("Project settings…");
        window.fill("Workers", "many").click("Save").sees("must be a whole number");
        window.fill("Workers", "2")
                .fill("Origin", "http://localhost:2")
                .click("Save")
                .seesNo("Edit as text");
        assertThat(shop.read("rehearse.yaml"))
                .isEqualTo("# Our app\norigin: http://localhost:2 # for now\nworkers: 2\n");

        window.click("Project settings…").fill("Workers", "3");
        shop.write("rehearse.yaml", "timeout: 9\n");
        window.click("Save").sees("Another program has changed").click("Cancel");
        assertThat(shop.read("rehearse.yaml")).isEqualTo("timeout: 9\n");
        shop.write("rehearse.yaml", "orign: x\n");
        window.sees("Did you mean “origin”?").click("Open the file").awaitText("orign");
    }

    @Test
    void theFirstWindowFillsASmallScreenAndMostOfALargeOne() {
        assertThat(WindowPlace.usualSize(new Rectangle2D(0, 0, 1366, 768))).isEqualTo(new Dimension2D(1366, 738));
        assertThat(WindowPlace.usualSize(new Rectangle2D(0, 0, 2560, 1430))).isEqualTo(new Dimension2D(2304, 1260));
    }

    @Test
    void aWindowThatTheSystemShrinksAtTheStartGetsItsSizeBack() {
        window.start(null);
        Fx.on(() -> {
            window.stage.setWidth(window.stage.getMinWidth());
            window.stage.setHeight(window.stage.getMinHeight());
        });
        Fx.eventually(() -> assertThat(window.stage.getWidth()).isGreaterThanOrEqualTo(1280));
    }

    @Test
    void exportSavesTheOpenFilesFirst() {
        window.start(shop.write("guide.md", "# Title\n"))
                .caretAfter("Title")
                .type("s")
                .click("Export")
                .sees("Test suite");
        assertThat(shop.read("guide.md")).isEqualTo("# Titles\n");
    }

    @Test
    void everyCommandHasItsOwnShortcutAndEveryControlAName() {
        window.start(shop.write("guide.md", "<!-- step fill: {label: Name, value: Ada} -->\n"))
                .caretAfter("fill")
                .sees("Element");
        Fx.on(() -> {
            MenuBar bar = (MenuBar) window.stage.getScene().lookup(".menu-bar");
            List<MenuItem> items = bar.getMenus().stream()
                    .flatMap(menu -> menu.getItems().stream())
                    .filter(item -> !(item instanceof SeparatorMenuItem))
                    .toList();
            assertThat(items)
                    .hasSizeGreaterThan(70)
                    .extracting(MenuItem::getAccelerator)
                    .doesNotContainNull()
                    .doesNotHaveDuplicates();

            List<Node> controls = window.visible()
                    .filter(node -> node instanceof ButtonBase
                            || node instanceof TextInputControl
                            || node instanceof ListView
                            || node instanceof TreeView)
                    .toList();
            assertThat(controls).hasSizeGreaterThan(25).allSatisfy(node -> {
                boolean worded =
                        node instanceof Labeled label && !label.getText().isBlank();
                assertThat(worded || node.getAccessibleText() != null)
                        .as("a name for %s", node)
                        .isTrue();
                assertThat(worded || !(node instanceof ButtonBase button) || button.getTooltip() != null)
                        .as("a tooltip for %s", node)
                        .isTrue();
                assertThat(node.localToScene(node.getLayoutBounds()).getMaxX()).isLessThanOrEqualTo(1280);
            });
        });
    }
}
