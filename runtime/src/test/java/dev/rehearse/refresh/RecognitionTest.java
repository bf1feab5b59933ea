package dev.rehearse.refresh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.project.RunOptions;
import dev.rehearse.result.StepResult;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which element a refresh goes on with, and which it only proposes, after a page has changed. */
class RecognitionTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            the same id | Save page | <button id=s>Save page</button><button>Print</button> | <button>Print</button><button id=s>Ship it</button> | follows Ship it
            the same address, in German | Log in | <a href=/r>Read</a> <a href='/in?token=1'>Log in</a> | <a href=/r>Lesen</a> <a href='/in?token=2'>Anmelden</a> | follows Anmelden
            related words in the same place | New order | <p><button>New order</button><button>Print</button> | <p><button>Create order</button><button>Print</button> | follows Create order
            a move to another toolbar | {text: Print, within: {role: toolbar, name: File}} | <p role=toolbar aria-label=File><button id=p>Print</button><button>Open</button> | <p role=toolbar aria-label=File><button>Open</button></p><button id=p>Print</button> | follows Print
            beside a control that has come since | Execute | <p><button>Cancel</button><button>Execute</button> | <p><button>Copy</button><button>Cancel</button><button>Send request</button> | proposes Send request
            other words in the same place | Export | <p><button>Export</button><button>Print</button> | <p><button>Share</button><button>Print</button> | proposes Share
            a meaning that has turned | Keep | <button id=k>Keep</button><button>Help</button> | <button id=k>Delete</button><button>Help</button> | nothing
            an opposite | Watch | <button id=w>Watch</button><button>Help</button> | <button id=w>Unwatch</button><button>Help</button> | nothing
            a look-alike that was there before | Save | <button id=s>Save</button><button id=d>Save draft</button> | <button id=d>Save draft</button> | nothing
            a look-alike with an id of its own | Save | <button id=s>Save</button> | <button id=d>Save draft</button> | nothing
            the same button of another record | {text: Edit, within: {role: row, has: Ada}} | <table><tr><td>Ada<td><button data-testid=e>Edit</button></table> | <table><tr><td>Bob<td><button data-testid=e>Edit</button></table> | nothing
            a control that is busy | Save | <button id=s>Save</button> | <button id=s>Saving…</button> | proposes Saving…
            a message | Order placed | <p id=m>Order placed | <p id=m>Order failed | proposes Order failed
            """)
    void afterAChange(String kind, String target, String before, String after, String verdict) {
        String step = "hover: "
                + (target.startsWith("{")
                        ? target.replaceFirst("}$", ", timeout: 700}")
                        : "{target: " + target + ", timeout: 700}");
        shop.page(before).passes(step);
        shop.page(after);

        StepResult result = shop.run(RunOptions.Flag.FROZEN, RunOptions.Flag.REFRESH)
                .steps()
                .get(1);

        assertThat(
                        result.stale() != null
                                ? "follows "
                                        + result.stale()
                                                .renames()
                                                .get(0)
                                                .to()
                                                .words()
                                                .orElseThrow()
                                : result.proposal() != null
                                        ? "proposes "
                                                + result.proposal().to().words().orElseThrow()
                                        : "nothing")
                .as(result.message())
                .isEqualTo(verdict);
    }

    @Test
    void theFileOfElementsDoesNotChangeWithTheData() {
        String page = "<a id=ember%1$s href='/orders/%1$s?csrf=k%1$s'>Open</a> <a href=/x>Order %1$s</a>";
        shop.page(page.formatted(1041)).passes("hover: Open");
        String noted = shop.read(ElementFile.NAME);

        shop.page(page.formatted(2077)).passes("hover: Open");

        assertThat(shop.read(ElementFile.NAME))
                .isEqualTo(noted)
                .contains("/orders/*")
                .doesNotContain("1041", "csrf");
    }

    @Test
    void theFileOfElementsHoldsNoSecret() {
        shop.environment().put("KEY", "tin-kettle-9");
        shop.settings("secrets: [KEY]")
                .page("<a href=/k/tin-kettle-9>Open</a> <a href=/x>Open tin-kettle-9</a>")
                .passes("hover: Open");

        assertThat(shop.read(ElementFile.NAME)).contains("Open").doesNotContain("kettle");
    }

    @Test
    void aDamagedFileOfElementsChangesNoVerdict() {
        shop.write(ElementFile.NAME, "<<<<<<< ours\n{\"guide\": 1");

        shop.page("<button id=s>Save</button>").passes("click: Save");

        assertThat(shop.read(ElementFile.NAME)).contains("\"id\":\"s\"").doesNotContain("<<<");
    }
}
