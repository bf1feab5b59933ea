package dev.rehearse.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.SocketServer;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Folders;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's links are checked, its guides and settings run against the site in docs/examples, and its code compiles. */
class ManualTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    static Stream<Example> guidesAndSettings() throws IOException {
        return Example.in("markdown|yaml").filter(example -> !example.isReference());
    }

    private void copyTheSite() throws IOException {
        Path site = Workshop.checkout().resolve("docs/examples/site");
        for (Path file : Folders.search(site, any -> true)) {
            AtomicFile.copy(file, shop.path("site").resolve(site.relativize(file)));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("guidesAndSettings")
    void anExampleRuns(Example example) throws IOException {
        copyTheSite();
        String text = example.text();
        boolean isYaml = example.language().equals("yaml");
        boolean isSettings = isYaml && !text.startsWith("tests:");
        shop.write(
                "rehearse.yaml",
                (isSettings ? text : "") + (isSettings && text.contains("server:") ? "" : "server: site\n"));
        shop.write(
                isYaml && !isSettings ? "example.spec.yaml" : "example.md",
                isSettings ? "<!-- step goTo: / -->" : text);
        if (example.page().equals("custom-actions")) {
            List<Example> scripts = Example.in("js").toList();
            shop.write("actions/count-words.js", scripts.get(0).text());
            shop.write("actions/selectors/part.js", scripts.get(1).text());
            shop.guide("part.md", "setContent: <button data-part=save>Go</button>", "click: part/save");
        }
        try (SocketServer feed = new SocketServer("Order 1045 shipped")) {
            shop.environment().put("FEED", feed.address());

            assertThat(Workshop.passed(shop.run()).steps()).isNotEmpty();
        }
    }

    static Stream<Example> java() throws IOException {
        return Example.in("java");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("java")
    void javaCompilesAgainstTheApi(Example example) {
        String text = example.text();
        String source = text.startsWith("public")
                ? text.substring("public".length())
                : "class Example {"
                        + (text.startsWith("@") ? text : "void run(int port, String password) {" + text + "}") + "}";
        Path file = shop.write(
                "Example.java",
                "import dev.rehearse.*; import dev.rehearse.spi.*; import java.nio.file.*; import java.util.stream.*; import org.junit.jupiter.api.*;\n"
                        + source);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();

        int code = javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-cp", System.getProperty("java.class.path"), file.toString());

        assertThat(code).as(errors.toString(UTF_8)).isZero();
    }

    @Test
    void itsLinksAndPicturesExist() {
        Outcome.of(
                        Workshop.checkout(),
                        Map.of(),
                        "check",
                        "README.md",
                        "docs",
                        "--out",
                        shop.path("out").toString())
                .exits(0);
    }
}
