package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A guide that creates something meets that thing in its next run. */
class SecondRunTest {
    private static final String[] CREATE = {
        "fill: {label: Name, value: Harbour}", "click: Create", "find: {text: Created, timeout: 300}"
    };

    @RegisterExtension
    final Workshop shop = new Workshop();

    private void serve(int refusal, String words) {
        Set<String> names = ConcurrentHashMap.newKeySet();
        shop.page("""
                <p>Already registered? Sign in.</p><label>Name <input id=n></label><p id=said></p>
                <button onclick="fetch('/teams', {method: 'POST', body: n.value}).then(r => r.text()).then(t => said.textContent = t)">Create</button>""");
        shop.site().on("/teams", exchange -> {
            boolean isNew = names.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            Site.send(exchange, isNew ? 200 : refusal, "text/plain", isNew ? "Created" : words);
        });
        shop.passes(CREATE);
    }

    @Test
    void theAppsComplaintIsQuotedWithTheRemedies() {
        serve(200, "That name is already taken");
        assertThat(Workshop.describe(shop.steps(CREATE)))
                .contains("The page says “That name is already taken”", "${random.uuid}", "“after”");
    }

    @Test
    void aConflictIsExplainedOnce() {
        serve(409, "No");
        assertThat(Workshop.describe(shop.steps(CREATE))).containsOnlyOnce("exists already");
    }

    @Test
    void anotherRefusalGetsNoSuchAdvice() {
        serve(500, "Try again");
        assertThat(Workshop.describe(shop.steps(CREATE))).contains("500").doesNotContain("random.uuid");
    }

    @Test
    void aUniqueValueRunsAgainUnderTheWritersSentence() {
        serve(409, "No");
        shop.write("guide.md", """
                <!-- step goTo: / -->
                1. In **Name**, enter `Harbour`.
                   <!-- step fill: {label: Name, value: "Harbour ${random.uuid}"} -->
                   <!-- step click: Create -->
                   <!-- step find: Created -->
                """);
        Workshop.passed(shop.run());
        Workshop.passed(shop.run());
    }
}
