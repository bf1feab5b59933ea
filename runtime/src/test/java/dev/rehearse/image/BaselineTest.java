package dev.rehearse.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.image.Baseline.Allowance;
import dev.rehearse.image.Baseline.Capture;
import dev.rehearse.image.Baseline.Verdict;
import dev.rehearse.image.PictureNotes.Run;
import dev.rehearse.testing.Drawings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
    private static final Allowance USUAL = new Allowance(Sensitivity.NORMAL, 0, List.of());

    /** @param text runs, parted by bars */
    private static List<Run> runs(String text) {
        String[] runs = text.split("\\|");
        return IntStream.range(0, runs.length)
                .mapToObj(line -> new Run(runs[line], new Box(20, 20 * line, 100, 16)))
                .toList();
    }

    private static Capture capture(String platform, String fonts, String text, String... nearby) {
        List<String> digests = Stream.of(nearby).map(PictureNotes::digest).toList();
        return new Capture(
                Drawings.label(fonts + text), new PictureNotes(platform, fonts, 1, runs(text), List.of(), digests));
    }

    private static Verdict judge(Capture was, Capture now) {
        return new Baseline(was.withNotes(), "a.png").judge(now, USUAL);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "Orders|Save;Orders|Save order;“Save” is now “Save order”.",
                "Orders|Save;Orders|Undo|Save;“Undo” is new.",
                "Orders|Undo|Save;Orders|Save;“Undo” is gone.",
                "One|Two|Three;Uno|Two|Tres;“One” is now “Uno”. “Three” is now “Tres”.",
                "a b c d e f g h old i j k l m n o;a b c d e f g h new i j k l m n o;“…f g h old i j k…” is now “…f g h new i j k…”.",
                "Save|order;Save order;''"
            })
    void aChangeOfTextIsToldInWords(String was, String now, String told) {
        assertThat(TextChanges.describe(runs(was), runs(now))).isEqualTo(told);
    }

    @Test
    void notesSurviveInTheFileAndLeaveItsPixelsAlone() throws IOException {
        Capture capture = capture("mac", "f1", "Größe \"東京\" 🚚", "next");
        byte[] file = capture.withNotes();

        assertThat(PictureNotes.in(file)).contains(capture.notes());
        assertThat(ImageIO.read(new ByteArrayInputStream(file)).getWidth()).isEqualTo(200);
        assertThat(new Baseline(file, "a").isSurely(capture.picture(), "mac")).isTrue();
        assertThat(new Baseline(file, "a").isSurely(capture.picture(), "linux")).isFalse();
    }

    @Test
    void aBaselineFromAnotherPlatformOrOtherFontsIsComparedByText() {
        Verdict same = judge(capture("mac", "f1", "Save"), capture("linux", "f2", "Save"));
        Verdict other = judge(capture("linux", "f1", "Save"), capture("linux", "f2", "Save order"));

        assertThat(same.matches()).isTrue();
        assertThat(same.summary()).contains("macOS", "Linux", "pixels were not compared");
        assertThat(other.matches()).isFalse();
        assertThat(other.summary()).contains("“Save” is now “Save order”", "other fonts");
    }

    @Test
    void wordsThatOnlyCrossedTheEdgeAreNoChangeButDeletedOnesAre() {
        Capture whole = capture("mac", "f1", "Orders|Ship by air", "Help");
        Capture cut = capture("linux", "f2", "Orders|Ship", "by", "air", "Help");

        assertThat(judge(whole, cut).matches()).isTrue();
        assertThat(judge(cut, whole).matches()).isTrue();
        assertThat(judge(capture("mac", "f1", "Orders|Help", "Help"), capture("linux", "f2", "Orders", "Help"))
                        .matches())
                .isFalse();
    }

    @Test
    void aPictureWithoutNotesOrWithNewerOnesIsComparedByPixels() throws IOException {
        byte[] bare = Drawings.label("f1Save");
        for (byte[] file : List.of(
                bare,
                Png.of(bare).withText("Rehearse", "{\"version\":2}"),
                Png.of(bare).withText("Rehearse", "{"))) {
            assertThat(new Baseline(file, "a")
                            .judge(capture("linux", "f1", "Save"), USUAL)
                            .matches())
                    .isTrue();
            assertThat(new Baseline(file, "a")
                            .judge(capture("linux", "f2", "Save"), USUAL)
                            .summary())
                    .contains("pixels changed");
        }
    }

    @Test
    void maxVariationIsTheShareOfPixelsThatMayChange() {
        Baseline baseline = new Baseline(capture("linux", "f", "Save").withNotes(), "a");
        Capture changed = capture("linux", "f", "Save order");
        double share = baseline.difference(changed, USUAL).count() / (200.0 * 60);

        assertThat(baseline.judge(changed, new Allowance(Sensitivity.NORMAL, share, List.of()))
                        .matches())
                .isTrue();
        assertThat(baseline.judge(changed, new Allowance(Sensitivity.NORMAL, share * 0.99, List.of()))
                        .matches())
                .isFalse();
    }
}
