package dev.rehearse.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rehearse.plan.Suite;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them give what a clean file gives, and come back byte for byte. */
class SavedFilesTest {
    private static final String GUIDE = "# Café\n\n1. Go.\n   <!-- step fill: {label: Größe, value: \"$TOWN €\"} -->\n";

    @RegisterExtension
    final Workshop shop = new Workshop();

    static Stream<Arguments> ways() {
        return Stream.of(
                Arguments.of("UTF-8", "\uFEFF", "\n"),
                Arguments.of("UTF-8", "", "\r\n"),
                Arguments.of("UTF-8", "", "\r"),
                Arguments.of("UTF-8", "", " \t\n"),
                Arguments.of("UTF-16LE", "\uFEFF", "\r\n"),
                Arguments.of("UTF-16BE", "\uFEFF", "\n"),
                Arguments.of("UTF-16LE", "", "\n"),
                Arguments.of("windows-1252", "", "\u00A0\r\n"));
    }

    @ParameterizedTest
    @MethodSource("ways")
    void everyReaderTakesEveryEncodingAndLineEnd(String charset, String mark, String end) throws IOException {
        Function<String, byte[]> saved = text -> (mark + text.replace("\n", end)).getBytes(Charset.forName(charset));
        Path guide =
                Files.write(Files.createDirectory(shop.path("mes guides été")).resolve("CAFÉ.MD"), saved.apply(GUIDE));
        Files.write(shop.path("a.spec.yaml"), saved.apply("tests:\n  - steps:\n      - click: Größe\n"));
        Files.write(shop.path("rehearse.yaml"), saved.apply("# Café\ntimeout: 700\nbrowser:\n\tlocale: de-DE\n"));
        Files.write(shop.path(".env"), saved.apply("export TOWN=\"Málaga\"\nOTHER='x y'\n"));

        assertThat(shop.plan().problems()).isEmpty();
        assertThat(shop.plan().suites().stream()
                        .flatMap(Suite::steps)
                        .map(step -> step.location().line() + " " + step.sentence()))
                .containsExactly("3 Click “Größe”", "4 Enter “$TOWN €” in field “Größe”");
        assertThat(shop.project().browser().fields().text("locale")).isEqualTo("de-DE");
        assertThat(Variables.of(shop.project(), new Secrets()).expand("$TOWN/$OTHER"))
                .isEqualTo("Málaga/x y");

        TextFile file = TextFile.read(guide);
        file.save(file.text());
        assertThat(guide).hasBinaryContent(saved.apply(GUIDE));
        file.save(file.text().replace("Go.", "Stop."));
        assertThat(guide).hasBinaryContent(saved.apply(GUIDE.replace("Go.", "Stop.")));
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251, Нажмите кнопку Сохранить",
        "windows-1253, Πατήστε το κουμπί Αποθήκευση",
        "GBK, 点击保存按钮然后继续",
        "Shift_JIS, 保存ボタンをクリックします"
    })
    void aCodePageOfAnotherScriptIsNamedAndNotGarbled(String charset, String sentence) throws IOException {
        Path path = Files.write(shop.path("a.md"), ("# A\n\n" + sentence + "\n").getBytes(charset));
        assertThatThrownBy(() -> TextFile.read(path))
                .hasMessageContaining("save")
                .hasMessageContaining("as UTF-8");
    }

    @Test
    void westernTextWithManyAccentsIsNotTakenForAnotherScript() throws IOException {
        String text = "äöüÄÖÜß éèêàç ———— «\u00A0…\u00A0» Þórður créée\n";
        assertThat(TextFile.read(Files.write(shop.path("a.md"), text.getBytes("windows-1252")))
                        .text())
                .isEqualTo(text);
    }

    @Test
    void anEditKeepsMixedLineEndsPermissionsAndLinks() throws IOException {
        Path real = Files.writeString(shop.path("real.md"), "a\r\nb\nc\r\n");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(shop.path("link.md"), real);
        TextFile.read(link).save("a\nb\nnew\nc\n");
        assertThat(Files.readString(real)).isEqualTo("a\r\nb\nnew\r\nc\r\n");
        assertThat(link).isSymbolicLink();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void aCharacterThatTheEncodingLacksIsRefusedAndNothingIsLost() throws IOException {
        Path path = Files.write(shop.path("a.md"), "Café".getBytes("windows-1252"));
        assertThatThrownBy(() -> TextFile.read(path).save("Café 日")).hasMessageContaining("has no “日”");
        assertThat(TextFile.read(path).text()).isEqualTo("Café");
    }

    @Test
    void aDiskThatFillsDuringASaveLeavesTheOldFileAndNoDraft() {
        Path path = shop.write("docs/a.md", "old");
        Throwable full = catchThrowable(() -> AtomicFile.write(path, out -> {
            out.write("half".getBytes(UTF_8));
            Files.write(Path.of("/dev/full"), new byte[1]);
        }));
        assertThat(Causes.of(full)).contains("the disk is full");
        assertThat(path).hasContent("old");
        assertThat(shop.path("docs").toFile().list()).containsExactly("a.md");
    }

    /** Saves one of two long texts for ever. */
    public static final class Saver {
        public static void main(String[] arguments) throws IOException {
            for (long n = 0; ; n++) {
                AtomicFile.write(Path.of(arguments[0]), (n % 2 == 0 ? "a" : "b").repeat(2_000_000));
            }
        }
    }

    @Test
    void aProcessThatIsKilledWhileSavingLeavesAWholeFile() throws Exception {
        Path path = shop.path("a.md");
        Process saver = new ProcessBuilder(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Saver.class.getName(),
                        path.toString())
                .start();
        try {
            Workshop.await(
                    "a save under way",
                    () -> Files.exists(path)
                            && Stream.of(shop.folder().toFile().list()).anyMatch(name -> name.endsWith(".tmp")));
        } finally {
            saver.destroyForcibly().waitFor();
        }
        assertThat(Files.readString(path)).hasSize(2_000_000).matches("a++|b++");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tr-TR", "de-DE"})
    void theMachinesLanguageChangesNothing(String language) {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            shop.page("<button onauxclick=\"textContent = 'TITLE'\">Info</button>");
            shop.guide(
                    "INDEX.MD",
                    "goTo: {url: /, waitUntil: networkidle}",
                    "click: {text: Info, button: middle, modifiers: [SHIFT]}",
                    "press: INSERT",
                    "screenshot: {path: I.PNG, maxVariation: 0.5}");
            Workshop.passed(shop.run());
            assertThat(shop.read(".rehearse/last-run/junit.xml")).containsPattern("time=\"\\d+\\.\\d{3}\"");
        } finally {
            Locale.setDefault(before);
        }
    }
}
