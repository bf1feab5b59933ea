package dev.rehearse.studio.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.guide.Placement;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.testing.Desk;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.text.Edit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveTextTest {
    @TempDir
    Path folder;

    private Desk desk;

    @BeforeEach
    void openDesk() {
        desk = new Desk(folder);
    }

    @AfterEach
    void closeDesk() {
        desk.close();
    }

    @Test
    void theWritersEditsSurviveWhileTheRecorderRewritesItsLastLines() throws IOException {
        Document document = desk.open("a.md", "Top\nEnd\n");
        Fx.on(() -> {
            LiveText live = new LiveText(document);
            document.apply(List.of(Edit.insert(0, "Title\n")));
            live.show(List.of(Edit.insert(3, "\none\ntwo")));
            document.apply(List.of(Edit.insert(document.text().indexOf("\ntwo"), " reworded")));
            live.show(List.of(Edit.insert(3, "\none\ntwo more\nthree")));
            assertThat(document.text()).isEqualTo("Title\nTop\none reworded\ntwo more\nthree\nEnd\n");

            live.show(List.of(Edit.insert(3, "\none"), Edit.insert(7, "\nlast")));
            assertThat(document.text()).isEqualTo("Title\nTop\none reworded\nEnd\nlast\n");
        });
    }

    @ParameterizedTest
    @CsvSource({
        "1. a|2. x|3. y, |2. b|3. c|   step, 1. a|2. b|3. c|   step|4. x|5. y",
        "1. a|1. x, |1. b, 1. a|1. b|1. x"
    })
    void theItemsUnderARecordingCountOnFromIt(String before, String recorded, String after) throws IOException {
        Document document = desk.open("a.md", before.replace('|', '\n'));
        Fx.on(() -> {
            LiveText live = new LiveText(document);
            live.show(List.of(Edit.insert(4, recorded.replace('|', '\n'))));
            live.renumberRest();
            assertThat(document.text().replace('\n', '|')).isEqualTo(after);
        });
    }

    @Test
    void withoutOtherEditsTheTextIsAlwaysTheRecordersOwn() throws IOException {

        Random random = new Random(3);
        for (String base : List.of("", "Text\n")) {
            Document document = desk.open(base.length() + ".md", base);
            Fx.on(() -> {
                LiveText live = new LiveText(document);
                for (int round = 0; round < 400; round++) {
                    String lines = random.ints(random.nextInt(6), 0, 4)
                            .mapToObj(List.of("", "a", "b", "ab")::get)
                            .collect(Collectors.joining("\n"));
                    List<Edit> edits = lines.isEmpty()
                            ? List.of()
                            : List.of(
                                    new Placement(base.length() - 1, "").insert(base.isEmpty() ? "x" + lines : lines));
                    live.show(edits);
                    assertThat(document.text()).isEqualTo(Edit.applyAll(base, edits));
                }
            });
        }
    }
}
