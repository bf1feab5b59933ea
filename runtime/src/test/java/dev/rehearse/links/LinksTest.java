package dev.rehearse.links;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.format.Documents;
import dev.rehearse.plan.Problem;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.TextFile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinksTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    /** Each as its line and its message. */
    private List<String> problems(String name, String text) {
        return new Checker(shop.project())
                .check(List.of(shop.write(name, text))).problems().stream()
                        .map(problem ->
                                problem.location().line() + (problem.isError() ? " " : " warning ") + problem.message())
                        .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Use `git add -p` now | use-git-add--p-now
            See [the *docs*](#top) | see-the-docs
            Input/output & more | inputoutput--more
            Arrays [a] (b) <c!> | arrays-a-b-c
            Über Größen | über-größen
            Über Größen | %C3%BCber-gr%C3%B6%C3%9Fen
            安装 指南！ | 安装-指南
            🚀 Launch | -launch
            ⚠️ Careful | -careful
            ⚠️ Careful | %EF%B8%8F-careful
            snake_case and 1.2 | snake_case-and-12
            TITLE In İstanbul | title-in-i̇stanbul
            """)
    void aHeadingHasGitHubsSlugAndNoOther(String heading, String slug) {
        assertThat(problems("a.md", "# " + heading + "\n\n[right](#" + slug + ")\n[wrong](#" + slug + "-x)\n"))
                .singleElement()
                .asString()
                .startsWith("4 This file has no anchor");
    }

    @Test
    void repeatedHeadingsAreNumbered() {
        assertThat(
                        problems(
                                "a.md",
                                "# Setup\n## Setup\nSetup 1\n---\n# Setup\n\n[a](#setup) [b](#setup-1) [c](#setup-1-1) [d](#setup-2)\n[e](#setup-3)"))
                .singleElement()
                .asString()
                .startsWith("8 ")
                .contains("#setup-3");
    }

    @Test
    void idsNamesCustomIdsTheTopAndLinesAreFound() {
        shop.write("code.js", "line\n".repeat(10));
        assertThat(problems("a.md", """
                ## Long title {#short}
                <a name="old"></a> and <span id='in-line'>x</span>

                <table><tr>

                <td ID=cell><h2>In HTML</h2></td>

                [1](#short) [2](#old) [3](#in-line) [4](#cell) [5](#top) [6](#) [7](code.js#L10) [8](code.js#L2-L9)
                [9](#in-html) [10](#user-content-old) [11](a.md?plain=1#L3)
                [past the end](code.js#L11)
                <a href="#nowhere">x</a>
                """))
                .containsExactly(
                        "10 “code.js” has 10 lines, so #L11 is not in it. Correct the number.",
                        "11 This file has no anchor “#nowhere”. Name one of its headings, in small letters and with hyphens for spaces.");
    }

    @Test
    void escapesAngleBracketsAndQueriesLeadToTheFile() {
        shop.write("my notes/café 100%+.md", "# Hi");
        shop.write("pic.png", "");
        assertThat(problems("docs/a.md", """
                [a](../my%20notes/caf%C3%A9%20100%25+.md#hi) [b](<../my notes/café 100%+.md>) ![c](../pic.png?raw=true)
                [d](/pic.png) [e](../my%20notes/) [f](mailto:a@example.org) [g](tel:1) [h](https://example.org/x)
                ![gone](../pics.png?raw=true)
                """))
                .containsExactly("3 There is no picture “../pics.png”. Did you mean “pic.png”?");
    }

    @Test
    void onlyRealLinksAreChecked() {
        assertThat(problems("a.md", """
                ---
                link: "[front](gone.md)"
                ---
                A [reference][ref], a note[^1], matrix[i][j], `[span](gone.md)` and \\[escaped](gone.md).
                <!-- [comment](gone.md) <a href="gone.md">x</a> -->

                ```html
                [fenced](gone.md) <img src="gone.png">
                ```

                    [indented](gone.md)

                [Liquid]({{site.url}}/x)

                [ref]: missing.md
                [unused]: gone.md
                [^1]: Note with a [link](lost.md).
                """))
                .hasSize(2)
                .anyMatch(line -> line.startsWith("4 There is no file “missing.md”"))
                .anyMatch(line -> line.startsWith("17 There is no file “lost.md”"));
    }

    @Test
    void inMdxExpressionsAreNoLinksButProseInsideElementsIs() {
        assertThat(problems("a.mdx", """
                import Tabs from './tabs.js'
                export const pick = list[0](gone)

                # Title {#own}

                {handlers[0](event)} {/* [old](gone.md) */} <a href={url}>x</a> [y](#own) [z](#deep)

                <Tabs>
                    [inside](missing.md)
                </Tabs>

                ## Deep
                """)).singleElement().asString().startsWith("9 There is no file “missing.md”");
    }

    @Test
    void anAnchorInAFileOutsideTheRunIsChecked() {
        shop.write("other/b.md", "# Install it");
        shop.write("other/README.md", "# Start");
        shop.write("page.html", "<h1 id=here>Title</h1>");
        assertThat(
                        problems(
                                "a.md",
                                "[a](other/b.md#install-it) [b](other#start) [c](page.html#here)\n[d](other/b.md#instal-it)\n[e](page.html#title)"))
                .hasSize(2)
                .contains("2 “other/b.md” has no anchor “#instal-it”. Did you mean “#install-it”?");
    }

    @Test
    void aLinkThatNeedsACaseInsensitiveDiskIsReported() {
        shop.write("Images/Logo.png", "");
        assertThat(problems("a.md", "![a](Images/Logo.png)\n![b](images/logo.PNG)"))
                .singleElement()
                .asString()
                .startsWith("2 “images/logo.PNG” differs in case from “Images/Logo.png”");
    }

    @Test
    void twoHundredAndFiftySixFailuresExitWithOne() {
        shop.write("a.md", "[x](gone.md)\n".repeat(256));
        assertThat(shop.rehearse("check", "--out", "out").exits(1).out())
                .contains("a.md:256: There is no file", "256 errors");
        assertThat(((Value.Table) Json.read(shop.read("out/results.json"))).list("problems"))
                .hasSize(256);
    }

    @Test
    void aPictureThatAStepWillTakeIsOnlyAWarning() {
        shop.write("shots.spec.yaml", "tests: [{steps: [screenshot: other.png]}]");
        shop.write("a.md", "![a](own.png) ![b](other.png)\n<!-- step screenshot: own.png -->");
        assertThat(shop.rehearse("check", "a.md").exits(0).out()).contains("no errors, 2 warnings");
        assertThat(shop.path(".rehearse")).doesNotExist();
    }

    @Test
    void stepsAndWhatTheyNameAreChecked() {
        shop.write("login.md", "<!-- test testId: sign-in -->\n<!-- step goTo: / -->");
        shop.write("e2e.ts", "test('signs in', () => {})");
        assertThat(problems("a.md", """
                <!-- step clik: Save -->
                <!-- step run: login.md#sign-in -->
                <!-- step run: login.md#signin -->
                <!-- step upload: {label: File, files: gone.pdf} -->
                <!-- covered-by: e2e.ts#signs in -->
                <!-- covered-by: e2e.ts#signs out -->

                Open [the app](/orders).
                <!-- step goTo: /orders -->
                """))
                .map(line -> line.substring(0, line.indexOf('“')))
                .containsExactly("1 There is no action ", "3 ", "4 warning There is no file ", "6 ");
    }

    @Test
    void htmlAndAsciiDocAreCheckedToo() {
        assertThat(
                        problems(
                                "a.html",
                                "<p id=a><a href='#a'>x</a>\n<script>'<a href=gone>'</script>\n<img srcset='a.html 1x, b.png 2x'>"))
                .singleElement()
                .asString()
                .startsWith("3 There is no picture “b.png”");
        assertThat(problems(
                        "b.adoc",
                        "link:a.html#a[x] xref:some-id[y]\n\n----\nimage::example.png[]\n----\nimage::gone.png[]"))
                .singleElement()
                .asString()
                .startsWith("6 There is no picture “gone.png”");
    }

    @Test
    void anchorsInAsciiDocAreChecked() {
        shop.write(
                "b.adoc",
                "= Guide\n\n== Sign *in* now\n\n[[old,Old]]\n[#own.wide]\n== Later\n\n----\n== Example\n----");
        shop.write("book.adoc", "include::b.adoc[]");

        assertThat(problems("a.adoc", """
                        = Start

                        == First steps
                        xref:b.adoc#_sign_in_now[] link:b.adoc#sign-in-now[] <<b.adoc#old,it>> <<b#own>> <<book.adoc#any>>
                        <<_first_steps>> <<First steps>> xref:#first-steps[] anchor:here[] <<here>> 1 << 2 >> 3
                        xref:b.adoc#_example[]
                        <<_frist_steps,these>>
                        """))
                .satisfiesExactly(
                        problem -> assertThat(problem).startsWith("6 “b.adoc” has no anchor “#_example”"),
                        problem ->
                                assertThat(problem).startsWith("7 warning").contains("Did you mean “#_first_steps”?"));
    }

    @Test
    void aSharedExtensionDoesNotMakeTwoNamesAlike() {
        shop.write("README.md", "");
        shop.write("orders.mdx", "");

        assertThat(problems("a.md", "[a](create.md)\n[b](orders.md)\n[c](orders)\n[d](REDME.md)"))
                .map(line -> line.substring(line.indexOf("”. ") + 3))
                .containsExactly(
                        "Correct the path, or add the file.",
                        "Did you mean “orders.mdx”?",
                        "Did you mean “orders.mdx”?",
                        "Did you mean “README.md”?");
    }

    @Test
    void unsavedTextIsCheckedInPlaceOfTheFile() {
        TextFile edited = TextFile.of(shop.write("a.md", "# Old"), "# New\n[a](a.md#new) [b](#old)");
        List<Problem> found = new Checker(shop.project())
                .check(edited, new Documents(shop.project(), Actions.CATALOGUE).read(edited))
                .problems();
        assertThat(found)
                .singleElement()
                .satisfies(problem -> assertThat(edited.text()
                                .substring(
                                        problem.location().start(),
                                        problem.location().end()))
                        .isEqualTo("[b](#old)"));
    }

    @Test
    void ignoredLinksAreLeftAloneAndOddOnesAreNamed() {
        shop.settings("ignoreLinks: [api/**]");
        assertThat(problems("a.md", "[a](api/x/y.html)\n[b]()\n[c](a%00b)\n[d](" + "x".repeat(5000) + ")"))
                .map(line -> line.substring(0, 2))
                .containsExactly("2 ", "3 ", "4 ");
    }

    @Test
    void aFolderWithoutDocumentsIsNoPass() {
        assertThat(shop.rehearse("check").exits(2).err()).contains("no documents");
    }
}
