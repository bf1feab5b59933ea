package dev.rehearse.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.project.RunOptions;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SecretsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @Test
    void noOutputShowsASecretHoweverItIsEchoed() throws IOException {
        shop.settings("secrets: [TOKEN]").write(".env", "TOKEN=listed&<tok en>");
        shop.page(
                        "<form action=/done><input name=a aria-label=Key type=password><input name=b aria-label=Code><input name=c aria-label=Token><button>Go</button></form>")
                .site()
                .page(
                        "/done",
                        "<body><script>const all = [...new URLSearchParams(location.search).values()].join(' '); document.body.append(all); console.error(all); fetch('/gone?' + location.search)</script>");
        shop.guide(
                "a.md",
                "goTo: /",
                "trace: .rehearse/trace.json",
                "fill: {label: Key, value: typed-pass-1}",
                "fill: {label: Code, value: \"marked/2 x\", secret: true}",
                "fill: {label: Token, value: $TOKEN}",
                "click: Go",
                "saveHtml: .rehearse/page.txt",
                "runShell: echo \"$TOKEN\"; printf %s \"$TOKEN\" | base64",
                "page: {url: /elsewhere, timeout: 200}");
        shop.environment().put("GITHUB_ACTIONS", "true");
        Outcome outcome = shop.rehearse("run").exits(1);
        assertThat(outcome.out()).contains("/done?a=•••&b=•••&c=•••", "::error");
        Map<String, String> outputs = new HashMap<>(Map.of("console", outcome.all()));
        try (Stream<Path> files = Files.walk(shop.path(".rehearse"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                outputs.put(file.getFileName().toString(), new String(Files.readAllBytes(file), UTF_8));
            }
        }
        assertThat(outputs)
                .containsKeys(
                        "failure.html",
                        "console-errors.txt",
                        "trace.json",
                        "page.txt",
                        "report.html",
                        "junit.xml",
                        "results.json");
        outputs.forEach(
                (name, text) -> assertThat(Pattern.compile("typed-pass|marked(/|%2F)|listed(&|%26)|bGlzdGVkJjx0")
                                .matcher(text)
                                .find())
                        .as(name)
                        .isFalse());
    }

    @Test
    void aValueThatALaterStepDeclaresSecretIsHiddenAlsoIfThatStepIsNeverReached() {
        shop.write("token", "from-a-command");
        shop.guide(
                "a.md",
                "runShell: {command: cat token, saveAs: KEY}",
                "runShell: echo in-a-part 'price$less'; exit 1",
                "fill: {label: Key, value: $KEY, secret: true}",
                "do: [{fill: {label: Key, value: in-a-part, secret: true}}]",
                "fill: {label: Password, value: price$less}");
        shop.run();
        assertThat(shop.read(".rehearse/last-run/results.json"))
                .contains("•••")
                .doesNotContain("from-a-command", "in-a-part", "price$less");
    }

    @Test
    void aFrozenRunLeavesNoSecretOrLoginInItsOutputAlsoIfItBreaksOff() throws IOException {
        shop.settings("secrets: [TOKEN]").write(".env", "TOKEN=listed-token");
        shop.page("<a href=/export download=a.csv>Export</a>").site().file("/export", "text/csv", "key,listed-token");
        shop.guide("a.md", "goTo: /", "saveState: login.json", "download: {text: Export, path: kept.csv}");
        shop.write("later/rehearse.yaml", "server: {folder: gone}");
        shop.guide("later/b.md", "set: {A: 1}");

        assertThatThrownBy(() -> shop.run(RunOptions.Flag.FROZEN)).hasMessageContaining("no folder gone");
        assertThat(Folders.search(shop.project().lastRun(), file -> !Folders.isPassedOver(file)))
                .hasSize(2)
                .allSatisfy(file -> assertThat(file).hasContent("key,•••"));
    }

    @Test
    void aPasswordIsHiddenAlsoWhereItsStepNeverRanOrFailed() {
        shop.page("<input id=pw type=password disabled>");
        shop.guide(
                "a.md",
                "goTo: /",
                "fill: {selector: \"#pw\", value: first-pass-1, timeout: 60}",
                "fill: {label: Password, value: second-pass-2}",
                "runShell: echo second-pass-2");
        shop.run();
        assertThat(shop.read(".rehearse/last-run/results.json")).doesNotContain("first-pass", "second-pass");
    }
}
