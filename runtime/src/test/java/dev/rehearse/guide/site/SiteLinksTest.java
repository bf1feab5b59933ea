package dev.rehearse.guide.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.links.Checker;
import dev.rehearse.testing.Workshop;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In each site the first page has only links that work once it is built, and then a broken one on its last line. */
class SiteLinksTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    private Checker.Findings check(String page) {
        return new Checker(shop.project()).check(List.of(shop.path(page)));
    }

    private void files(String... names) {
        Stream.of(names).forEach(name -> shop.write(name, ""));
    }

    private void assertOnlyBroken(String page, String good, String... broken) {
        shop.write(page, good + "\n\n" + String.join("\n\n", broken) + "\n");
        int first = (int) good.lines().count() + 2;
        assertThat(check(page).problems())
                .extracting(problem -> problem.location().line())
                .as("%s", check(page).problems())
                .containsExactlyElementsOf(IntStream.range(0, broken.length)
                        .mapToObj(index -> first + 2 * index)
                        .toList());
    }

    @Test
    void mkDocs() {
        shop.write("mkdocs.yml", "site_url: https://example.org/manual/\n");
        shop.write("docs/wicks.md", "# Über Wicks\n## Trim\n## Trim\nText\n{ #own }\n\n--8<-- \"parts/oil.md\"");
        shop.write("parts/oil.md", "## Oil");
        files("docs/img/a.png");
        assertOnlyBroken(
                "docs/use/a.md",
                "[1](../wicks.md#uber-wicks) [2](../../wicks/#trim_1) [3](/manual/wicks/#own) [4](../wicks.md#oil) <img src=\"../../img/a.png\">",
                "[1](../wicks.md#trim-1)",
                "[2](/manual/gone/)");
    }

    @Test
    void docusaurus() {
        shop.write(
                "website/docusaurus.config.js",
                "export default {baseUrl: '/', presets: [['classic', {docs: {path: '../docs'}}]]}");
        shop.write("docs/01-use/02-wicks.md", "# Wicks\n## Trim {#cut}");
        shop.write("docs/oil.md", "---\nslug: /fuel\n---\n# Oil");
        files("website/static/img/a.png");
        assertOnlyBroken(
                "docs/01-use/a.mdx",
                "[1](wicks#cut) [2](/docs/use/wicks) [3](/docs/fuel) [4](./02-wicks.md) ![5](/img/a.png) <Image src={require('@site/static/img/a.png')} /> [6](/docs/category/use)",
                "[1](/docs/use/gone)",
                "<Picture src=\"./gone.png\" />",
                "![3](/img/gone.png)");
    }

    @Test
    void hugo() {
        shop.write("hugo.toml", "baseURL = 'https://example.org/'");
        shop.write("content/Care/wicks.md", "+++\nslug = 'trim'\naliases = ['/old/']\n+++\n## How");
        files("content/img/a.png", "static/b.png");
        assertOnlyBroken(
                "content/guides/lamp.md",
                "![1](../../img/a.png) [2](/care/trim/#how) [3](/old) [4]({{< ref \"wicks.md#how\" >}}) {{< figure src=\"/b.png\" >}}",
                "[1]({{< relref \"gone\" >}})",
                "{{< figure src=\"gone.png\" >}}",
                "[3](../gone/)");
    }

    @Test
    void vitePress() {
        files("docs/.vitepress/config.ts", "docs/public/a.png");
        shop.write("docs/wicks.md", "## 1. Fill the lamp's tank");
        assertOnlyBroken(
                "docs/a.md",
                "[1](./wicks#_1-fill-the-lamp-s-tank) [2](wicks.html) [3](/wicks) ![4](/a.png)",
                "[1](./gone)",
                "[2](wicks#1-fill-the-lamps-tank)");
    }

    @Test
    void starlight() {
        files("astro.config.mjs", "src/assets/a.png", "src/content/docs/de/index.md");
        shop.write("src/content/docs/guides/Wicks.mdx", "## Trim");
        assertOnlyBroken(
                "src/content/docs/guides/a.md",
                "[1](/guides/wicks/#trim) [2](../wicks/#_top) [3](/de/guides/wicks/) ![4](~/assets/a.png)",
                "[1](/guides/gone/)");
    }

    @Test
    void jekyll() {
        shop.write("_config.yml", "baseurl: /manual\npermalink: pretty");
        shop.write("docs/wicks.md", "---\npermalink: /care/\n---\n## Trim");
        files("assets/a.png", "_posts/2020-01-02-news.md");
        assertOnlyBroken(
                "docs/a.md",
                "[1]({{ site.baseurl }}/care/#trim) [2]({% link docs/wicks.md %}) ![3]({{ '/assets/a.png' | relative_url }}) [4](/manual/2020/01/02/news/)",
                "[1]({% link docs/gone.md %})",
                "[2]({{ site.baseurl }}/gone/)");
    }

    @Test
    void antora() {
        shop.write("antora.yml", "name: lamps");
        files(
                "modules/ROOT/partials/p.adoc",
                "modules/ROOT/images/a.png",
                "modules/ROOT/pages/b.adoc",
                "modules/care/pages/c.adoc");
        assertOnlyBroken(
                "modules/ROOT/pages/use/a.adoc",
                "= Lamps\n\ninclude::partial$p.adoc[]\nimage::a.png[]\nxref:b.adoc[] xref:care:c.adoc[] xref:lamps::b.adoc[] xref:other:care:d.adoc[]",
                "xref:care:gone.adoc[]",
                "image::gone.png[]",
                "include::partial$gone.adoc[]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            mkdocs.yml; ``; docs/cli.md; ::: mkdocs-click; docs/a.md; [1](cli.md#build)
            docusaurus.config.js; ``; blog/2020-01-02-x/index.md; ---~slug: news~---; docs/a.md; [1](/blog/news)
            hugo.toml; ``; content/blog/x.md; ---~title: March Update~---; content/a.md; [1](/blog/2020/03/march-update/)
            hugo.toml; ``; content/_index.html; {{< events >}}; content/a.md; [1](/#calendar)
            _config.yml; collections:~  docs:~    permalink: /:collection/:path/; _docs/b.md; B; _docs/a.md; [1](../b/)
            astro.config.mjs; ``; redirects.js; export default {~  '/old': '/new'}; src/content/docs/a.md; [1](/old)
            astro.config.mjs; ``; src/content/docs/b.md; B; src/components/part.md; [1](/b)
            astro.config.mjs; ``; b.md; B; src/content/docs/a.mdx; <Fragment set:html={"<p><a href=\\"x\\">x</a></p>"} />
            """)
    void aLinkThatTheBuildMakesWorkIsNoFinding(
            String own, String config, String other, String text, String page, String link) {
        shop.write(own, config.replace('~', '\n'));
        shop.write(other, text.replace('~', '\n'));
        assertOnlyBroken(page, link, "[2](/gone)");
    }

    @Test
    void aPathFromTheTopStaysInItsVersion() {
        files("docusaurus.config.js", "docs/b.md");
        shop.write("versioned_docs/version-1/b.md", "## Old");
        assertOnlyBroken("versioned_docs/version-1/a.md", "[1](/b.md#old)", "[2](/b.md#new)");
    }

    @Test
    void theSettingNamesAGeneratorWhoseOwnFileIsElsewhere() {
        shop.settings("site: docusaurus");
        files("docs/wicks.md", "static/img/a.png");
        assertOnlyBroken("docs/a.md", "[1](/wicks) [2](/wicks.md) ![3](/img/a.png)", "[1](/gone)");
    }

    @Test
    void aFileOutsideThePagesIsReadAsOnGitHub() {
        files("mkdocs.yml", "docs/wicks.md");
        assertOnlyBroken("README.md", "[1](docs/wicks.md)", "[1](docs/wicks)");
    }

    @Test
    void whatOnlyABuildCanFollowIsCounted() {
        shop.write("a.md", "[1]({{ page.next }}) [2](a.md)");
        assertThat(shop.rehearse("check").exits(0).out())
                .contains("1 link: no errors", "Not checked: 1 link that only a build");
    }

    @Test
    void aFolderOfFilesThatCannotBeReadIsNoPass() {
        files("docs/a.rst", "docs/b.rst", "docs/layout.html");
        assertThat(shop.rehearse("check", "docs").exits(2).out())
                .contains("Not checked: 2 .rst files")
                .doesNotContain("no errors");
    }

    @Test
    void aPictureFromTheSitesTopIsTakenIntoItsStaticFolder() {
        files("docusaurus.config.js");
        shop.write(
                "docs/a.md",
                "{/* step setContent: <h1>Lamps</h1> */}\n\n![New](/img/new.png)\n{/* step screenshot: /img/new.png */}\n");
        shop.rehearse("run", "docs").exits(0);
        assertThat(shop.path("static/img/new.png")).exists();
        assertThat(shop.rehearse("coverage", "docs").out()).contains("1 of 1 image");
    }

    @ParameterizedTest
    @CsvSource({
        "mkdocs.yml, site_name: x, true",
        "mkdocs.yml, 'hooks: [strip_steps.py]', false",
        "docusaurus.config.js, '', false"
    })
    void itKnowsWhetherTheStepsEndUpInThePublishedPages(String file, String config, boolean published) {
        shop.write(file, config);
        assertThat(Sites.around(shop.write("docs/a.md", "")).publishesComments())
                .isEqualTo(published);
    }
}
