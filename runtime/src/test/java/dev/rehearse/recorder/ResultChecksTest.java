package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ResultChecksTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture fixture = new RecorderFixture(shop);

    @Test
    void aPageThatOpensIsCheckedUnderItsStep() {
        fixture.page("/orders", "<h1>Orders</h1><button onclick=note('new')>New</button>");
        fixture.record("<h1>Home</h1><a href=/orders>All orders</a>")
                .clicks("a")
                .clicks("button");

        assertThat(fixture.results())
                .containsExactly("The **Orders** page opens.", "find: {role: heading, name: Orders}");
        assertThat(shop.read("guide.md"))
                .containsPattern("\n\n +The \\*\\*Orders\\*\\* page opens.\n +<!-- step find.*\n\n3\\. Click");
        fixture.replays("new");
    }

    @Test
    void aDialogAndAConfirmationAreChecked() {
        fixture.record("""
                <button id=a onclick="d.showModal()">Delete</button><div role=status id=m></div>
                <dialog id=d><h2>Are you sure?</h2><button id=b onclick="d.close(); note('gone'); m.textContent = 'Order ' + Date.now() + ' deleted'">Yes</button></dialog>""").clicks("#a").clicks("#b");

        assertThat(fixture.results())
                .containsExactly(
                        "The **Are you sure?** dialog opens.",
                        "find: {role: dialog, has: {text: \"Are you sure?\"}}",
                        "A message appears.",
                        "find: {text: \"/^Order \\\\S+ deleted$/\"}");
        fixture.replays("gone");
    }

    @Test
    void plainNewTextIsCheckedOnlyAtTheEnd() {
        fixture.record(
                        "<button id=a onclick=\"o.append('Lit')\">Light</button><p id=o></p><button id=b onclick=\"q.append('Out')\">Snuff</button><p id=q></p>")
                .clicks("#a")
                .clicks("#b");

        assertThat(fixture.results()).containsExactly("**Out** appears.", "find: {text: Out}");
    }

    @Test
    void aPageThatOnlyLoadsAgainIsNoResult() {
        fixture.record("<h1>Home</h1><a href=/?again>Again</a>").clicks("a").does(page -> page.waitForURL("**again"));

        assertThat(fixture.results()).isEmpty();
    }

    @Test
    void anErrorThatTheWriterProvokedIsExpected() {
        shop.site().on("/save", exchange -> Site.send(exchange, 422, "text/plain", "No"));
        fixture.record(
                        "<form><input required aria-label=Name><button id=a>Send</button></form><button id=b onclick=\"fetch('/save', {method: 'POST'}).then(() => note('refused'))\">Save</button>")
                .clicks("#a")
                .does(page ->
                        page.waitForResponse("**/note", () -> page.locator("#b").click()));

        assertThat(fixture.steps()).hasSize(2).allMatch(step -> step.contains("expectError: true"));
        fixture.replays("refused");
    }
}
