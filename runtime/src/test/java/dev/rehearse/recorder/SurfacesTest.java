package dev.rehearse.recorder;

import dev.rehearse.testing.Person;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Lists that draw only the rows in view, maps and canvases. */
class SurfacesTest {
    private static final String LIST = """
            <div id=list style="height:240px;width:200px;overflow:auto"><div id=rows style="height:6000px;position:relative"></div></div>
            <script>(list.onscroll = () => { const first = Math.floor(list.scrollTop / 30);
              rows.innerHTML = Array.from({length: 9}, (_, i) => first + i).map(n => `ROW`).join('') })()</script>""";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    private static Person scrolls(Person person, int right, int down, String shows) {
        return person.hovers("#list").does(page -> {
            page.mouse().wheel(right, down);
            page.waitForSelector(shows);
        });
    }

    @Test
    void aVirtualListIsNotNamedByItsRows() {
        Person person = booth.record(
                LIST.replace(
                        "ROW",
                        "<div style='position:absolute;top:${n * 30}px;cursor:pointer' onclick=note(textContent)>Depot ${n + 1}</div>"));
        scrolls(person, 0, 1080, "text=Depot 40").clicks("text=Depot 40");
        booth.steps();
        booth.replays("Depot 40");
    }

    @Test
    void pointingAtAVirtualRowKeepsTheScrolling() {
        Person person = booth.record(
                "<style>[role=row] input { opacity: 0 } [role=row]:hover input { opacity: 1 }</style>"
                        + LIST.replace("id=list", "id=list role=grid aria-label=Parts")
                                .replace(
                                        "ROW",
                                        "<div role=row style='position:absolute;height:30px;width:100%;top:${n * 30}px'>"
                                                + "<input type=checkbox aria-label=Choose onchange=note(parentNode.textContent)><span>Part ${n + 1}</span></div>"));
        scrolls(person, 0, 1080, "text=Part 40").hovers("text=Part 40").clicks("[role=row]:has-text('Part 40') input");
        booth.steps();
        booth.replays("Part 40");
    }

    @Test
    void aVirtualGridIsScrolledSideways() {
        Person person = booth.record("""
                <div id=list role=grid aria-label=Weeks style="height:80px;width:400px;overflow:auto"><div id=cells style="width:6000px;height:40px;position:relative"></div></div>
                <script>(list.onscroll = () => { const first = Math.floor(list.scrollLeft / 100);
                  cells.innerHTML = Array.from({length: 5}, (_, i) => first + i).map(n =>
                    `<button style='position:absolute;left:${n * 100}px' onclick=note(textContent)>Week ${n + 1}</button>`).join('') })()</script>""");
        scrolls(person, 2800, 0, "text=Week 30").clicks("text=Week 30");
        booth.steps();
        booth.replays("Week 30");
    }

    @Test
    void theWheelZoomsAMap() {
        booth.record("""
                <canvas aria-label=Map width=400 height=300></canvas><button onclick="note(zoom)">Save</button>
                <script>let zoom = 0; document.querySelector('canvas').onwheel = event => { event.preventDefault(); zoom -= event.deltaY }</script>""")
                .hovers("canvas")
                .does(page -> {
                    page.mouse().wheel(0, -120);
                    page.mouse().wheel(0, -120);
                    page.waitForFunction("zoom == 240");
                })
                .clicks("button");
        booth.steps();
        booth.replays("240");
    }

    @Test
    void aLoopOnACanvasEnclosesTheSamePoints() {
        booth.record("""
                <body style=margin:0><canvas id=plan aria-label="Orchard plan" width=600 height=360></canvas><script>let path;
                plan.onpointerdown = event => { path = new Path2D(); path.moveTo(event.offsetX, event.offsetY) };
                plan.onpointermove = event => path?.lineTo(event.offsetX, event.offsetY);
                plan.onpointerup = () => note([[200, 150], [260, 190], [500, 80]].filter(([x, y]) => plan.getContext('2d').isPointInPath(path, x, y)).length)</script>""").does(page -> {
            page.mouse().move(330, 170);
            page.mouse().down();
            for (int degrees = 15; degrees <= 360; degrees += 15) {
                page.mouse()
                        .move(
                                230 + 100 * Math.cos(Math.toRadians(degrees)),
                                170 + 100 * Math.sin(Math.toRadians(degrees)));
            }
            page.mouse().up();
        });
        booth.awaitStep("dragAndDrop");
        booth.steps();
        booth.replays("2");
    }
}
