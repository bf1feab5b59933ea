package dev.rehearse.export.readers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteSyntaxExportTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @TempDir
    Path out;

    private String said = "";

    private Document export(String name, String text) throws IOException {
        shop.write(name, text.replace("~", "\n"));
        said = shop.rehearse("export", name, "--out", out.resolve("a.html").toString())
                .exits(0)
                .out();
        return Jsoup.parse(out.resolve("a.html"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '^', textBlock = """
            a.md; !!! warning "Hot"~~    Let it **cool**.~~After; warning; Hot
            a.md; :::warning[Hot]~Let it **cool**.~:::~~After; warning; Hot
            a.md; ::: warning Hot~~Let it **cool**.~~:::~After; warning; Hot
            a.md; /// warning | Hot~Let it **cool**.~///~~After; warning; Hot
            a.md; {{< note >}}Let it **cool**.{{< /note >}}~~After; note; Note
            a.md; {{% alert title="Hot" color="warning" %}}~Let it **cool**.~{{% /alert %}}~~After; warning; Hot
            a.md; {% hint style="tip" %}~Let it **cool**.~{% endhint %}~~After; tip; Tip
            a.md; {: .warning }~Let it **cool**.~~After; warning; Warning
            a.mdx; <Aside type="caution" title="Hot">~  Let it **cool**.~</Aside>~~After; caution; Hot
            a.mdx; <Tabs>~<TabItem label="Indoors" value={1}>~~Let it **cool**.~~</TabItem>~</Tabs>~~After; tab; Indoors
            a.md; <Tabs>~<TabItem label="Indoors">~~Let it **cool**.~~</TabItem>~</Tabs>~~After; tab; Indoors
            a.md; {{< tabs >}}~{{% tab "Indoors" %}}~Let it **cool**.~{{% /tab %}}~{{< /tabs >}}~~After; tab; Indoors
            """)
    void aNoteOrATabIsABoxInEachSpelling(String name, String text, String kind, String title) throws IOException {
        Document page = export(name, text);
        assertThat(page.select("blockquote." + kind).text()).isEqualTo(title + " Let it cool.");
        assertThat(page.select("article").text()).isEqualTo(title + " Let it cool. After");
        assertThat(said).doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '^', textBlock = """
            a.md; --8<-- "shared.md"
            a.md; <!--@include: ./shared.md-->
            a.md; {% include_relative shared.md %}
            a.md; {{% include "shared.md" %}}
            a.mdx; import Shared from "./shared.md"~~<Shared />
            """)
    void anIncludedFileTakesItsPlace(String name, String text) throws IOException {
        shop.write("shared.md", "Shared **words**.\n<!-- step wait: 1 -->\n");
        assertThat(export(name, text).select("article").text()).isEqualTo("Shared words.");
    }

    @Test
    void aFileThatIsNoDocumentIsNotIncluded() throws IOException {
        shop.write("prod.env", "TOKEN=hush");
        assertThat(export("a.md", "--8<-- \"prod.env\"").text()).doesNotContain("hush");
        assertThat(said).contains("a.md:1: warning", "prod.env");
    }

    @Test
    void aFileThatIncludesItselfEnds() throws IOException {
        assertThat(export("a.md", "Again~~--8<-- \"a.md\"").text()).contains("Again Again");
    }

    @Test
    void theTitleInFrontMatterHeadsThePage() throws IOException {
        assertThat(export("a.md", "---~title: Lamps~---~Text")
                        .select("title, h1")
                        .eachText())
                .containsExactly("Lamps", "Lamps");
    }

    @Test
    void aListOfAttributesIsAppliedAndNotShown() throws IOException {
        assertThat(export("a.md", "## Trim { #cut .wide }").select("h2#cut").text())
                .isEqualTo("Trim");
    }

    @Test
    void aComponentsPictureIsShown() throws IOException {
        shop.write("a.png", "png");
        assertThat(export("a.md", "<Picture src=\"a.png\" alt=\"It\" />")
                        .select("img[alt=It]")
                        .attr("src"))
                .startsWith("data:image/png");
    }

    @Test
    void anythingUnknownKeepsItsContentAndWarns() throws IOException {
        assertThat(export("a.md", "Text~~{{< gallery >}}~Lamps~{{< /gallery >}}")
                        .select("blockquote.unknown")
                        .text())
                .isEqualTo("Lamps");
        assertThat(said).contains("a.md:3: warning: Only the site's generator knows “gallery”");
    }
}
