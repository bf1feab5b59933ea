package dev.rehearse.studio.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Computer;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.studio.ui.Sheets;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ExportSheetTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @TempDir
    Path out;

    private final Computer computer = new Computer();
    private Sheets sheets;
    private Stage stage;

    private void show() {
        sheets = Fx.get(() -> new Sheets(new StackPane()));
        stage = Fx.show(sheets, false);
        computer.chosen.add(out);
        Fx.on(() -> ExportSheet.show(
                shop.project(), shop.path("b.md"), sheets, Fx.background().queue("export"), computer));
        Fx.await("the guides", () -> !sheets.lookupAll(".guides .check-box").isEmpty());
    }

    @AfterEach
    void close() {
        Fx.on(stage::close);
    }

    private Optional<ButtonBase> button(String textOrId) {
        return sheets.lookupAll("*").stream()
                .filter(node -> node instanceof ButtonBase button
                        && !button.isDisabled()
                        && (textOrId.equals(button.getText()) || textOrId.equals(button.getId())))
                .map(ButtonBase.class::cast)
                .findFirst();
    }

    private void press(String textOrId) {
        Fx.await(textOrId, () -> button(textOrId).isPresent());
        Fx.on(() -> button(textOrId).orElseThrow().fire());
    }

    private void awaitText(String words) {
        Fx.await(
                words,
                () -> sheets.lookupAll(".text").stream()
                        .anyMatch(node -> node instanceof javafx.scene.text.Text text
                                && text.getText().contains(words)));
    }

    private Path destination() {
        return Path.of(Fx.get(() -> ((TextField) sheets.lookup("#export-destination")).getText()));
    }

    @Test
    void exportsTheChosenGuideAsASuiteWithAWorkflowAndNamesItsSecrets() {
        shop.settings("secrets: [PIN]");
        shop.guide("a.md", "goTo: /");
        shop.guide("b.md", "goTo: /$PIN");
        show();
        press("None");
        press("Export");
        awaitText("Select at least one guide.");
        press("This guide");
        Fx.on(() -> {
            ((ComboBox<?>) sheets.lookup("#export-service")).getSelectionModel().select(2);
        });
        press("Choose…");
        Path suite = destination();

        press("Export");
        awaitText("set PIN");
        press("Open");

        assertThat(suite.getParent()).isEqualTo(out);
        assertThat(List.of("b.md", ".gitlab-ci.yml", "runner/rehearse"))
                .allMatch(name -> Files.exists(suite.resolve(name)));
        assertThat(suite.resolve("a.md")).doesNotExist();
        assertThat(computer.opened).containsExactly(suite.toUri());
        assertThat(Fx.get(() -> sheets.modal().get())).isFalse();
    }

    @Test
    void aFaultKeepsTheDialogOpenAndAFileIsReplacedOnlyAfterAsking() throws IOException {
        shop.write("b.md", "# Guide\n![It](gone.png)");
        show();
        press("export-html");
        press("Choose…");
        press("Export");
        awaitText("b.md:2: There is no picture");
        press("OK");

        shop.write("b.md", "# Guide");
        Path page = Files.writeString(destination(), "earlier");
        press("Export");
        awaitText("There is a file of that name");
        assertThat(page).hasExtension("html").hasContent("earlier");
        press("Replace");
        awaitText("Exported to");
        assertThat(page).content().contains("<h1 id=\"guide\">Guide</h1>");
    }
}
