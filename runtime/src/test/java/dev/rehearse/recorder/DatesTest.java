package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DatesTest {
    /** Each day tells its date in its title. Two months are shown, with the grey days of their neighbours. */
    private static final String TITLED = """
            <button aria-label="Previous month" onclick="draw(--month)">‹</button><button aria-label="Next month" onclick="draw(++month)">›</button>
            <div id=months style=display:flex></div><script>let month = MONTH;
            function draw() { months.innerHTML = [0, 1].map(ahead => { const first = new Date(Date.UTC(2031, month + ahead, 1));
              return '<table>' + Array.from({length: 42}, (_, i) => { const day = new Date(+first + (i - first.getUTCDay()) * 864e5);
                return `${i % 7 ? '' : '<tr>'}<td title=${day.toISOString().slice(0, 10)} style=cursor:pointer onclick=note(title)><div>${day.getUTCDate()}</div>`
              }).join('') + '</table>' }).join('') } draw()</script>""";

    /** Only the caption tells the month. */
    private static final String CAPTIONED = """
            <div role=dialog><button aria-label="Previous month" onclick="draw(--month)">‹</button><b id=caption></b>
            <button aria-label="Next month" onclick="draw(++month)">›</button><div role=grid id=days></div></div><script>let month = MONTH;
            function draw() { caption.textContent = new Date(2031, month, 1).toLocaleDateString('en', {month: 'long', year: 'numeric'});
              days.innerHTML = Array.from({length: new Date(2031, month + 1, 0).getDate()}, (_, i) =>
                `<button role=gridcell onclick="note(caption.textContent + ' ${i + 1}')">${i + 1}</button>`).join('') } draw()</script>""";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    @Test
    void aDayIsReachedFromALaterMonth() {
        booth.record(TITLED.replace("MONTH", "2")).clicks("[title='2031-03-18']");
        assertThat(booth.steps())
                .singleElement()
                .asString()
                .startsWith("pickDate")
                .contains("2031-03-18");
        booth.page("/", TITLED.replace("MONTH", "5"));
        booth.replays("2031-03-18");
    }

    @Test
    void turningTheMonthIsPartOfPickingTheDate() {
        booth.record(CAPTIONED.replace("MONTH", "2"))
                .clicks("[aria-label='Next month']")
                .clicks("text='9'");
        assertThat(booth.steps()).singleElement().asString().contains("2031-04-09");
        booth.page("/", CAPTIONED.replace("MONTH", "-2"));
        booth.replays("April 2031 9");
    }

    @Test
    void aDayThatTheAppRefusesFailsAndSaysSo() {
        shop.page(CAPTIONED.replace("MONTH", "2").replace("role=gridcell", "role=gridcell disabled"));
        shop.write("guide.md", "<!-- step goTo: / -->\n<!-- step pickDate: {date: 2031-03-09, timeout: 300} -->\n");
        RunResult result = shop.run();
        assertThat(result.status()).isEqualTo(Status.FAIL);
        assertThat(Workshop.describe(result)).contains("does not offer 2031-03-09");
    }
}
