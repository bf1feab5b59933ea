package dev.rehearse.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class FileStepsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @Test
    void uploadGivesFilesToAFieldOrThroughItsButton() {
        shop.write("a.txt", "12345");
        shop.page(
                        "<label>Invoice <input id=f type=file hidden onchange='o.textContent += files[0].size'></label><button onclick=f.click()>Pick</button><button>Idle</button><p id=o></p>")
                .passes(
                        "upload: {label: Invoice, files: a.txt}",
                        "find: '5'",
                        "runBrowserScript: f.value = ''",
                        "upload: {text: Pick, files: [a.txt]}",
                        "find: '55'");
        assertThat(shop.fails("upload: {label: Invoice, files: gone.txt}")).contains("There is no file gone.txt");
        assertThat(shop.fails("hover: Idle", "upload: {text: Idle, files: a.txt, timeout: 60}"))
                .contains("opened no file chooser");
    }

    @Test
    void typingIntoAFileFieldSendsOnlyAFileThatTheWriterNamed() {
        shop.write("private.txt", "private");
        shop.page("<p>private.txt</p><input aria-label=Search type=file>");
        assertThat(shop.fails("type: {label: Search, keys: private.txt}")).contains("is a file field", "“upload”");

        shop.settings("include: a.spec.yaml").write("a.spec.yaml", """
tests:
  - steps:
      - goTo: /
      - type: {label: Search, keys: private.txt}
      - find: {selector: p, saveAs: SHOWN}
      - type: {label: Search, keys: $SHOWN}
""");
        assertThat(Workshop.describe(shop.run())).startsWith("6 type").contains("is a file field");
    }

    @Test
    void aDownloadIsCheckedAndItsNameIsOnlyAName() {
        shop.page("<a href=/export>Export</a><button>Idle</button>").site().on("/export", exchange -> {
            exchange.getResponseHeaders().set("Content-Disposition", "attachment; filename=\"../../x.csv\"");
            Site.send(exchange, 200, "text/csv", "Order,12");
        });
        shop.passes("download: {text: Export, path: kept/, contains: Order}");
        assertThat(shop.path("kept").toFile().listFiles())
                .singleElement()
                .satisfies(file -> assertThat(file).hasContent("Order,12"));
        assertThat(shop.fails("download: {text: Export, contains: Invoice}")).contains("does not contain “Invoice”");
        assertThat(shop.fails("hover: Idle", "download: {text: Idle, timeout: 60}"))
                .contains("started no download");
    }

    @Test
    void aServerCannotNameADownloadSoThatItAddsOrReplacesAGuide() {
        shop.settings("include: guide.md").guide("other.md", "find: Mine");
        shop.page("<a href=/steps download=new.md>Steps</a><a href=/prose download=other.md>Prose</a>")
                .site()
                .file("/steps", "text/markdown", "<!-- step runShell: touch made -->")
                .file("/prose", "text/markdown", "Theirs");

        assertThat(shop.fails("download: {text: Steps, path: ./}")).contains("would add steps");
        assertThat(shop.fails("download: {text: Prose, path: ./}")).contains("replace a guide");
        assertThat(shop.path("new.md")).doesNotExist();
        assertThat(shop.read("other.md")).contains("Mine");
    }

    @Test
    void thePageIsSavedAsPdfHtmlAndTrace() throws IOException {
        shop.page("<p id=p></p><script>p.textContent = 'made ' + 'here'</script>")
                .passes("trace: t.json", "history: reload", "trace: stop", "pdf: out/a.pdf", "saveHtml: a.htm.txt");
        assertThat(Files.readAllBytes(shop.path("out/a.pdf"))).startsWith("%PDF".getBytes(UTF_8));
        assertThat(shop.read("a.htm.txt")).contains("made here");
        assertThat(shop.read("t.json")).contains("traceEvents");
        assertThat(shop.fails("trace: stop")).contains("No trace is running");
    }

    @Test
    void nothingIsWrittenOutsideTheProjectUnlessAllowed(@TempDir Path outside) throws IOException {
        Files.createSymbolicLink(shop.path("link"), outside);
        shop.page("");
        for (String step : List.of("pdf: link/a.pdf", "saveHtml: " + outside.resolve("a.html"), "trace: link/t.json")) {
            assertThat(shop.fails(step)).contains("outside the project");
        }
        assertThat(outside).isEmptyDirectory();
        shop.settings("allowWrite: " + outside).passes("saveHtml: link/a.txt");
        assertThat(outside.resolve("a.txt")).exists();
    }
}
