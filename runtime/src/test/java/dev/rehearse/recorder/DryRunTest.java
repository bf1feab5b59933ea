package dev.rehearse.recorder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.engine.RunControl;
import dev.rehearse.image.DraftPicture;
import dev.rehearse.project.RunOptions;
import dev.rehearse.recorder.dryrun.Proof;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.SocketServer;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DryRunTest {
    private static final String SAVE = "<button id=save onclick=\"note(state)\">Save</button>";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture fixture = new RecorderFixture(shop);

    @BeforeEach
    void keepTraffic() {
        fixture.keepsTraffic = true;
    }

    private static List<String> marks(Proof proof) {
        return proof.findings().stream()
                .map(finding -> (finding.mark().words() + " " + finding.note()).strip())
                .toList();
    }

    /** Serves a list of orders that a form and a script add to, each with a token that is new every time. */
    private void serveOrders() {
        List<String> orders = new CopyOnWriteArrayList<>();
        shop.site()
                .on("/", exchange -> Site.send(exchange, 200, "text/html", """
                        <title>Shop</title><h1>%d orders</h1><ul id=list></ul>
                        <form method=post action=/add><input type=hidden name=token id=token><label>Name <input name=name id=who></label><button id=add>Add</button></form>
                        <button id=copy onclick="fetch('/copy', {method: 'POST', body: JSON.stringify({id: crypto.randomUUID(), at: Date.now()})}).then(r => r.text()).then(next => location = next)">Copy</button>
                        <script>token.value = crypto.randomUUID(); fetch('/orders?_=' + Date.now()).then(r => r.text()).then(t => list.textContent = t)</script>""".formatted(orders.size())))
                .on("/orders", exchange -> Site.send(exchange, 200, "text/plain", "Orders: " + orders))
                .on("/copy", exchange -> {
                    orders.add("copy");
                    Site.send(exchange, 200, "text/plain", "/?copied");
                })
                .on("/add", exchange -> {
                    orders.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8).replaceFirst(".*name=", ""));
                    exchange.getResponseHeaders().set("Location", "/");
                    Site.send(exchange, 303, "text/plain", "");
                });
    }

    @Test
    void aRecordingThatCreatesDataIsProvedWithoutReachingTheApp() {
        serveOrders();
        fixture.start("/", false)
                .enters("#who", "Ada")
                .clicks("#add")
                .does(page -> page.getByText("Orders: [Ada]").waitFor())
                .clicks("#copy")
                .does(page -> page.getByText("Orders: [Ada, copy]").waitFor());
        fixture.recorder.stop().join();
        shop.site().requests().clear();

        assertThat(marks(fixture.prove())).hasSizeGreaterThan(3).containsOnly("proved");
        assertThat(shop.site().requests()).isEmpty();
    }

    @Test
    void aRequestThatWasNotRecordedIsRefusedAndMarksItsStep() {
        Person person = fixture.record(
                "<button onclick=\"fetch(window.byHand ? '/note' : '/erase', {method: 'POST'})\">Save</button>");
        person.does(page -> page.evaluate("window.byHand = true"))
                .does(page -> page.waitForResponse(
                        "**/note", () -> page.locator("button").click()));

        assertThat(marks(fixture.prove()))
                .last()
                .asString()
                .startsWith("different")
                .contains("/erase");
        assertThat(shop.site().requests()).noneMatch(request -> request.contains("/erase"));
    }

    @Test
    void aStepThatSendsOtherDataIsDifferent() {
        fixture.record("<script>var state = 'draft'</script>" + SAVE)
                .does(page -> page.evaluate("state = 'final'"))
                .clicks("#save");

        assertThat(marks(fixture.prove()))
                .containsExactly(
                        "proved",
                        "different When you did this, the app sent POST /note with “final”. In the replay it sent “draft”.");
    }

    @Test
    void aReplayThatEndsElsewhereIsDifferent() {
        fixture.record("<p id=chip>Canada</p><button>Close</button>")
                .does(page -> page.evaluate("chip.remove()"))
                .clicks("button");

        assertThat(marks(fixture.prove()))
                .last()
                .asString()
                .contains("different At the end the replay's page shows “Canada”, and yours does not.");
    }

    @Test
    void aStepWhoseTargetFailsGetsTheNextBest() {
        fixture.record("<script>var state = 1</script>" + SAVE)
                .does(page -> page.evaluate("save.ariaLabel = 'Only for now'"))
                .clicks("#save");

        assertThat(marks(fixture.prove())).last().asString().startsWith("proved Its first target did not work");
        fixture.replays("1");
    }

    @Test
    void aStepThatGoesOverAWebSocketIsNotProvable() throws IOException {
        try (SocketServer sockets = new SocketServer("hi")) {
            fixture.record(
                            "<button disabled onclick=\"line.send('light the lamp')\">Light</button><script>line = new WebSocket('"
                                    + sockets.address()
                                    + "'); line.onopen = () => document.querySelector('button').disabled = false</script>")
                    .clicks("button")
                    .does(page -> page.waitForTimeout(100));

            assertThat(marks(fixture.prove()))
                    .last()
                    .asString()
                    .startsWith("not provable")
                    .contains("WebSocket");
        }
    }

    @Test
    void theRealPicturesTakeThePlaceOfTheDrafts() throws IOException {
        fixture.page("/", "<script>var state = 1</script>" + SAVE);
        fixture.start("/", true).clicks("#save");

        assertThat(marks(fixture.prove())).containsOnly("proved");
        assertThat(DraftPicture.isAt(shop.path("images/guide-save.png"))).isFalse();
        Workshop.passed(shop.run(RunOptions.Flag.FROZEN));
    }

    @Test
    void theTrafficIsItsOwnersAloneAndIsDeleted() throws IOException {
        Path all = Folders.userCache().resolve("traffic");
        fixture.record("<p>Hello</p>");
        Path own;
        try (Stream<Path> folders = Files.list(all)) {
            own = folders.filter(folder -> folder.getFileName()
                            .toString()
                            .startsWith(ProcessHandle.current().pid() + "-"))
                    .findFirst()
                    .orElseThrow();
        }

        assertThat(Files.getPosixFilePermissions(own))
                .allMatch(permission -> permission.name().startsWith("OWNER"));
        fixture.prove();
        assertThat(own).doesNotExist();
    }

    @Test
    void aDryRunThatIsSkippedProvesNothing() {
        fixture.record("<button>Go</button>").clicks("button");
        fixture.steps();
        RunControl skipped = new RunControl();

        Proof proof = fixture.recorder.dryRun().orElseThrow().run(skipped, number -> skipped.stop());

        assertThat(proof.findings()).last().extracting(Proof.Finding::mark).isEqualTo(Proof.Mark.NOT_PROVABLE);
    }
}
