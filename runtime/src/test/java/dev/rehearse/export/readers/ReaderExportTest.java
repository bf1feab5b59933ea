package dev.rehearse.export.readers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.guide.CommonMark;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.TextFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderExportTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @TempDir
    Path out;

    private Outcome export(String name, String... more) {
        return shop.rehearse(
                Stream.concat(Stream.of("export", "--out", out.resolve(name).toString()), Stream.of(more))
                        .toArray(String[]::new));
    }

    private void picture(String name) throws IOException {
        AtomicFile.write(
                shop.path(name),
                stream -> ImageIO.write(new BufferedImage(40, 20, BufferedImage.TYPE_INT_RGB), "png", stream));
    }

    @Test
    void markdownLosesItsStepsAndNothingElse() throws IOException {
        picture("docs/images/a b.png");
        shop.write("docs/a.md", """
                # Title

                <!-- test testId: a -->

                1. Click **Save**. <!-- step click: Save -->
                2. Look.
                   <!-- step
                   find: Saved
                   -->
                   <!-- step screenshot: images/a b.png -->
                3. ![It](images/a%20b.png)
                <!-- step find: It -->
                After the list. <!-- a remark -->

                `<!-- step click: Example -->`

                <!-- test end -->
                """.replace("\n", "\r\n"));
        export("site", "--format", "markdown").exits(0);
        assertThat(Files.readString(out.resolve("site/docs/a.md"))).isEqualTo("""
                # Title

                1. Click **Save**.
                2. Look.
                3. ![It](images/a%20b.png)

                After the list. <!-- a remark -->

                `<!-- step click: Example -->`
                """.replace("\n", "\r\n"));
        assertThat(out.resolve("site/docs/images/a b.png")).hasSameBinaryContentAs(shop.path("docs/images/a b.png"));
        assertThat(shop.rehearse("export", "docs/a.md", "--out", "docs/a.md")
                        .exits(2)
                        .err())
                .contains("originals stay");
    }

    @Test
    void aGuideWithoutItsStepsRendersAsItDidWithThem() {

        for (String name : List.of("sign-in.md", "create-order.md", "cancel-order.md")) {
            TextFile guide =
                    TextFile.read(Workshop.checkout().resolve("assets/sample").resolve(name));
            assertThat(CommonMark.html(Guides.of(guide).withoutStatements()).replaceAll("\\s", ""))
                    .isEqualTo(CommonMark.html(guide.text()).replaceAll("<!--.*-->|\\s", ""));
        }
    }

    @Test
    void htmlIsOneFileWithItsPicturesAndLinksAndWithoutScripts() throws IOException {
        picture("a.png");
        shop.write("a.md", """
                # A <b>&lt;/title&gt;</b>
                [Next](b.mdx#setup), [gone](c.txt), [odd](javascript:alert(1)), ![It](a.png) <img src=a.png onerror=alert(1)>
                <!-- step click: Hidden -->
                <script>alert(1)</script>
                """);
        shop.write(
                "b.mdx", "import X from './x'\n\n# Setup\n\n## Later {#own}\n\n{/* step click: Hidden */}\n[Up](#own)");
        assertThat(export("guide.html").exits(0).out()).contains("a.md:2: warning: “c.txt” is not part of the export");
        String html = Files.readString(out.resolve("guide.html"));
        Document page = Jsoup.parse(html);
        assertThat(html).doesNotContain("Hidden", "alert(", "import X", "{#own}");
        assertThat(page.select("nav a").eachText()).containsExactly("A </title>", "Setup");
        assertThat(page.select("a[href]").eachAttr("href"))
                .hasSize(4)
                .allMatch(href -> page.getElementById(href.substring(1)) != null);
        assertThat(page.select("img").eachAttr("src"))
                .hasSize(2)
                .allMatch(source -> source.startsWith("data:image/png;base64,iVBOR"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"> [!NOTE]\n> Mind `@style@`.", "!!! note\n\n    Mind `@style@`."})
    void aNoteIsABoxWithItsTitle(String note) throws IOException {
        shop.write("a.md", note);
        export("guide.html").exits(0);
        assertThat(Jsoup.parse(out.resolve("guide.html"))
                        .select("blockquote.note")
                        .text())
                .isEqualTo("Note Mind @style@.");
    }

    @Test
    void aLinkedLoginOrFileOfVariablesStaysBehind() {
        shop.write("prod.env", "TOKEN=1");
        shop.write("login.json", "{\"cookies\":[],\"origins\":[]}");
        shop.write("a.md", "Edit [the variables](prod.env) or [the login](login.json).");

        assertThat(export("site", "--format", "markdown").exits(0).out())
                .contains("“prod.env” is private", "“login.json” is private");
        assertThat(out.resolve("site").toFile().list()).containsExactlyInAnyOrder("a.md", ".rehearse-export");
    }

    @Test
    void aGuideWithStepsIsNeverReplaced() {
        shop.write("a.md", "# A");
        shop.guide("b.md", "goTo: /");

        assertThat(shop.rehearse("export", "a.md", "--out", "b.md").exits(2).err())
                .contains("would be lost");
        assertThat(shop.read("b.md")).contains("goTo");
    }

    @Test
    void aLinkIntoTheAppGetsTheOrigin() {
        shop.write("a.md", "Open [the orders](/orders?all).");
        assertThat(export("guide.html").exits(0).out()).doesNotContain("warning");
        assertThat(out.resolve("guide.html"))
                .content()
                .contains("href=\"" + shop.site().origin() + "/orders?all\"");
    }

    @Test
    void aMissingPictureFailsAndOneOutsideTheProjectStaysThere() throws IOException {
        shop.write("a.md", "Text\n![It](gone.png)");
        assertThat(export("guide.html").exits(1).out()).contains("a.md:2: There is no picture “gone.png”");
        Files.createSymbolicLink(shop.path("gone.png"), Files.writeString(out.resolve("private.png"), "private"));
        assertThat(export("guide.html").exits(0).out()).contains("outside the project");
        assertThat(out.resolve("guide.html")).content().doesNotContain("base64");
    }

    @Test
    void aPdfHasAPageForEachGuideAndLoadsNothing() throws IOException {
        picture("a.png");
        shop.write("a.md", "# First\n![It](a.png) ![Far](" + shop.site().origin() + "/far.png)");
        shop.write("b.md", "# Second");
        assertThat(export("guide.pdf").exits(0).out()).contains("on the web");
        assertThat(Files.readString(out.resolve("guide.pdf"), StandardCharsets.ISO_8859_1))
                .startsWith("%PDF")
                .contains("/Title (First)", "/Title (Second)", "/Width 40")
                .containsPattern("/Type /Pages\\s+/Count 3");
        assertThat(shop.site().requests()).isEmpty();
    }

    @Test
    void aManualHasItsTitleItsLogoAndTheWritersOrder() throws IOException {
        picture("brand/logo.png");
        shop.settings("export: {title: Lamps, logo: brand/logo.png, order: [start.md, care/**]}");
        Stream.of("about", "care/trim", "start").forEach(name -> shop.write(name + ".md", "# " + name));
        export("guide.html").exits(0);
        Document page = Jsoup.parse(out.resolve("guide.html"));
        assertThat(page.select("title, header .title, nav a").eachText())
                .containsExactly("Lamps", "Lamps", "start", "care/trim", "about");
        assertThat(page.select("header img").attr("src")).startsWith("data:image/png");
    }

    @Test
    void aLinkedVideoPlaysInTheHtml() throws IOException {
        shop.write("tour.mp4", "film");
        shop.write("a.md", "[Watch the video](tour.mp4)");
        assertThat(export("guide.html").exits(0).out()).doesNotContain("warning");
        assertThat(Jsoup.parse(out.resolve("guide.html"))
                        .select("video[controls]")
                        .attr("src"))
                .isEqualTo("data:video/mp4;base64,ZmlsbQ==");
    }

    @Test
    void theContentsOfAPdfGiveEachChaptersPage() {
        shop.write("a.md", "# First\n\n" + "Line\n\n".repeat(45));
        shop.write("b.md", "# Second");
        Document manual = new ReaderPage(
                        shop.project(),
                        Stream.of("a.md", "b.md")
                                .map(shop::path)
                                .map(TextFile::read)
                                .toList(),
                        ReaderPage.Use.PAPER,
                        new ArrayList<>())
                .page();
        PdfPrinter.print(shop.project(), manual);
        assertThat(manual.select("nav span").eachText()).containsExactly("2", "4");
    }

    @Test
    void aCopyForPastingHasPicturesAndNoSteps() throws IOException {
        picture("a.png");
        RichText copy = RichText.of(
                shop.project(),
                TextFile.of(
                        shop.path("a.md"),
                        "# Lamps\n\n3. Click **Save**.\n   <!-- step click: Hidden -->\n\n   ![It](a.png)\n4. Done.\n"));
        assertThat(copy.html())
                .contains("<strong>Save</strong>", "src=\"data:image/png;base64,")
                .doesNotContain("Hidden");
        assertThat(copy.plain()).isEqualTo("Lamps\n3. Click Save.\n4. Done.");
    }
}
