package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.Status;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ChangingTextTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    @Test
    void aCountIsLeftOutOfANameAndANumberThatNamesSomethingIsKept() {
        String page = """
                <p><a href=# onclick=note('orders')>Orders <span style="background:tan;border-radius:9px">%1$d</span></a>
                <p><a href=#>%1$d Open</a> <a href=# onclick=note('closed')>%1$d Closed</a>
                <p><button onclick=note('inbox')>Inbox (%1$d)</button> <button onclick=note('gate')>Gate <b>7</b></button>""";
        booth.record(page.formatted(3))
                .clicks("text=Orders")
                .clicks("text=Closed")
                .clicks("text=Inbox")
                .clicks("text=Gate");
        assertThat(booth.steps()).last().isEqualTo("click: {role: button, name: Gate 7}");
        assertThat(booth.sentences())
                .containsExactly("Click **Orders**.", "Click **Closed**.", "Click **Inbox**.", "Click **Gate 7**.");
        booth.page("/", page.formatted(41));
        booth.replays("orders", "closed", "inbox", "gate");
    }

    @Test
    void aCheckLeavesOutThePresentTimeAndStillChecksTheRest() {
        String page = """
                <p id=a>%s wrote <time datetime=2020-01-01>%s</time></p>
                <p id=b>Saved on <script>document.write(new Date(%s).toLocaleString('en-US'))</script></p>""";
        Person person = booth.record(page.formatted("Ada", "now", ""))
                .usesToolbar("TEXT")
                .clicks("#a");
        booth.awaitEntries(2);
        person.usesToolbar("TEXT").clicks("#b");
        booth.awaitEntries(3);
        assertThat(booth.steps()).hasSize(2);
        assertThat(booth.sentences())
                .containsExactly("Check that **Ada wrote** appears.", "Check that **Saved on** appears.");
        booth.page("/", page.formatted("Ada", "last week", "0"));
        booth.replays();

        booth.page("/", page.formatted("Kit", "now", ""));
        shop.write("guide.md", shop.read("guide.md").replace("find: {", "find: {timeout: 50, "));
        assertThat(shop.run().status()).isEqualTo(Status.FAIL);
    }

    @Test
    void anEntryOfALogIsNotKnownByWhenItWasWritten() {
        String page = """
                <script>for (const job of ['Backup', 'Import']) document.write(`<div class=entry>
                  <h3>${new Date(%s - job.charCodeAt(0) * 1000).toLocaleTimeString('en-US')}</h3>
                  <button onclick="note('${job}')">Retry</button></div>`)</script>""";
        booth.record(page.formatted("Date.now()")).clicks("button >> nth=1");
        assertThat(booth.steps()).hasSize(1);
        booth.page("/", page.formatted("0"));
        booth.replays("Import");
    }

    @Test
    void aStepGetsMoreTimeIfTheAppWasSlowAndNotIfTheWriterWas() {
        booth.record("""
                <script>function pass(ms) { const now = performance.now.bind(performance); performance.now = () => now() + ms; }</script>
                <button id=a onclick="pass(20000); out.innerHTML = '<button id=b>Open</button>'; b.onclick = () => { note('report'); more.innerHTML = '<button id=c>Print</button>'; }" >Build</button>
                <p id=out></p><p id=more onpointerover=pass(20000)></p>""").clicks("#a").clicks("#b").clicks("#c");
        assertThat(booth.steps())
                .satisfiesExactly(
                        build -> assertThat(build).doesNotContain("timeout"),
                        open -> assertThat(open).containsPattern("name: Open, timeout: \\d{5}"),
                        print -> assertThat(print).doesNotContain("timeout"));
        booth.replays("report");
    }

    @Test
    void aDayOfACalendarIsNotKnownByItsWeek() {
        String week = "<tr>" + "<td><button>%d</button>".repeat(7).formatted(8, 9, 10, 11, 12, 13, 14);
        booth.record("<table>" + week + "</table><table hidden>" + week + "</table>")
                .clicks("button >> nth=2");
        assertThat(booth.steps()).containsExactly("click: {role: button, name: \"10\"}");
    }
}
