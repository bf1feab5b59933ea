package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DrawingsTest {
    private static final String NODE = """
            <g class=node id=n%2$d transform="translate(%2$d 40)" ondblclick="note('open %1$s')">
              <rect class=body width=120 height=30 fill=tan /><text x=20 y=20 pointer-events=none>%1$s</text>
              <g class=in><rect class=port x=-5 y=10 width=10 height=10 onmouseup="note(from + ' to %1$s')" /></g>
              <g class=out><rect class=port x=115 y=10 width=10 height=10 onmousedown="from = '%1$s'" /></g>
            </g>""";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    private static String diagram(int read, int write) {
        return "<svg width=700 height=300 style=user-select:none onmousemove=\"event.buttons && wire.setAttribute('x2', event.x)\">"
                + "<line id=wire /><g>" + NODE.formatted("Read", read) + NODE.formatted("Write", write) + "</g></svg>";
    }

    @Test
    void shapesGoByTheirLabelsWhereverTheyAreDrawn() {
        booth.record(diagram(20, 300))
                .drags("#n20 .out rect", "#n300 .in rect", 0.5, 0.5)
                .does(page -> page.dblclick("#n300 .body"));
        assertThat(booth.steps()).hasSize(2);
        assertThat(booth.sentences())
                .containsExactly(
                        "Drag the right end of **Read** to the left end of **Write**.", "Double-click **Write**.");
        booth.page("/", diagram(500, 100));
        booth.replays("Read to Write", "open Write");
    }
}
