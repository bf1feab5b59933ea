package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.rehearse.browser.Dialogs;
import dev.rehearse.browser.Session;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class WindowsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    private static Consumer<Session> answering(boolean accept, String input) {
        return session -> session.dialogs().expect(new Dialogs.Answer(accept, null, input));
    }

    @Test
    void messageBoxesGetTheWritersRealAnswer() {
        booth.record(
                        "<button id=a onclick=\"alert('Saved 3'); note('alert')\">Save</button><button id=c onclick=\"note(confirm('Delete it?'))\">Delete</button>"
                                + "<button id=p onclick=\"note(prompt('Name?'))\">Rename</button>")
                .withSession(answering(true, null))
                .clicks("#a")
                .withSession(answering(false, null))
                .clicks("#c")
                .withSession(answering(true, "Rope"))
                .clicks("#p");
        assertThat(booth.steps())
                .containsExactly(
                        "dialog: accept",
                        "click: {role: button, name: Save}",
                        "dialog: {answer: dismiss, message: \"Delete it?\"}",
                        "click: {role: button, name: Delete}",
                        "dialog: {answer: accept, message: \"Name?\", input: Rope}",
                        "click: {role: button, name: Rename}");
        assertThat(booth.sentences()).contains("Click **Delete**. In the message that appears, click **Cancel**.");
        booth.replays("alert", "false", "Rope");
    }

    @Test
    void aButtonThatOpensAHiddenFileFieldIsAnUploadFromTheProject(@TempDir Path elsewhere) throws IOException {
        Path outside = Files.writeString(elsewhere.resolve("price list.csv"), "a,b");
        Path inside = shop.write("fixtures/logo.txt", "logo");
        booth.record("""
                <input id=f type=file hidden onchange="note(files[0].name + ' ' + files[0].size)"><button id=a onclick=f.click()>Import</button>
                <button id=b onclick="const i = document.createElement('input'); i.type = 'file'; i.onchange = () => note(i.files[0].name); i.click()">Logo</button>""")
                .does(page -> page.waitForFileChooser(() -> page.click("#a")).setFiles(outside))
                .does(page -> page.waitForFileChooser(() -> page.click("#b")).setFiles(inside))
                .does(page -> page.waitForTimeout(100));
        assertThat(booth.steps())
                .containsExactly(
                        "upload: {role: button, name: Import, files: files/price list.csv}",
                        "upload: {role: button, name: Logo, files: fixtures/logo.txt}");
        booth.replays("price list.csv 3", "logo.txt");
    }

    @Test
    void aClickThatDownloadsIsADownload() {
        shop.site().on("/orders.csv", exchange -> {
            exchange.getResponseHeaders().set("Content-Disposition", "attachment");
            Site.send(exchange, 200, "text/csv", "a,b");
        });
        booth.record("<a href=/orders.csv target=_blank>Export</a><button onclick=note(1)>Done</button>")
                .clicks("a");
        booth.awaitStep("download");
        new Person(booth.live()).clicks("button");
        assertThat(booth.steps())
                .containsExactly("download: {role: link, name: Export}", "click: {role: button, name: Done}");
        booth.replays("1");
    }

    @Test
    void aClickThatNavigatesAtOnceIsKeptWithNoStrayGoTo() {
        booth.page("/next", "<script>location.replace('/last')</script>");
        booth.page(
                "/last",
                "<button id=b onclick=\"history.pushState(0, '', '/deep'); note('last')\">Finish</button><button id=h onclick=history.back()>Return</button>");
        booth.record("<button onpointerdown=\"location = '/next'\">Start</button>")
                .clicks("button")
                .clicks("#b")
                .clicks("#h");
        assertThat(booth.steps())
                .containsExactly(
                        "click: {role: button, name: Start}",
                        "click: {role: button, name: Finish}",
                        "click: {role: button, name: Return}");
        booth.replays("last");
    }

    @Test
    void theAddressBarAndTheHistoryButtonsAreRecordedRelativeToTheOrigin() {
        shop.site().page("/orders", "<title>Orders – Shop</title>");
        booth.record("<button onclick=note(1)>Go</button>")
                .does(page -> page.navigate(shop.site().origin() + "/orders?all=1"))
                .does(Page::reload)
                .does(Page::goBack)
                .clicks("button");
        assertThat(booth.steps())
                .containsExactly(
                        "goTo: \"/orders?all=1\"",
                        "history: reload",
                        "history: back",
                        "click: {role: button, name: Go}");
        assertThat(booth.sentences()).startsWith("Open [the Orders page](/orders?all=1).");
        booth.replays("1");
    }

    @Test
    void newTabsAndPopUpsAreFollowed() {
        booth.page("/help", "<button onclick=note('help')>Agree</button>");
        booth.page("/pop", "<button onclick=\"note('pop'); window.close()\">Allow</button>");
        Person person = booth.record(
                "<a href=/help target=_blank>Help</a><button id=p onclick=\"window.open('/pop', 'p', 'width=400')\">Link</button><button id=d onclick=note('done')>Done</button>");
        person.clicks("a");
        booth.awaitStep("tab");
        person.clicks("button").withSession(session -> session.tabs().get(0).click("#p"));
        Workshop.await("the pop-up", () -> person.sees(page -> page.url().endsWith("/pop")));
        person.does(page -> page.waitForClose(() -> page.mouse().click(20, 15))).clicks("#d");
        assertThat(booth.steps())
                .containsExactly(
                        "click: {role: link, name: Help}",
                        "tab: newest",
                        "click: {role: button, name: Agree}",
                        "tab: 0",
                        "click: {role: button, name: Link}",
                        "tab: newest",
                        "click: {role: button, name: Allow}",
                        "click: {role: button, name: Done}");
        booth.replays("help", "pop", "done");
    }

    @Test
    void aStepWaitsForTheDataThatReplacesItsTwin() {
        shop.site().on("/slow", exchange -> {
            Deadline.sleep(250);
            Site.send(exchange, 200, "text/plain", "");
        });
        booth.record(
                        "<div id=v><button onclick=\"note('one'); fetch('/slow').then(() => v.innerHTML = '<button id=two onclick=note(2)>Next</button>')\">Next</button></div>")
                .clicks("button")
                .clicks("#two");
        assertThat(booth.steps()).hasSize(2);
        booth.replays("one", "2");
    }
}
