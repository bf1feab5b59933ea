package dev.rehearse.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Every action's example in the reference runs, all in one guide and in the reference's order. */
class ReferenceExamplesTest {
    private static final String ORDERS = """
<title>Orders</title><main><h1>Orders</h1><p class=email>ada@shop.example</p><p id=said></p></main>
<button onclick="said.textContent = 'Saved'">Save</button> <button id=place onclick="said.textContent = 'Order created'; fetch('/api/orders')">Place</button>
<button onclick="confirm('Sure?')">Delete</button> <span>Reports</span> <a href=/help target=_blank>Help</a> <a href=/orders.csv download>Export</a>
<p><label>Customer <input></label> <label>Search <input></label> <label>Invoice <input type=file></label>
<p><label>Status <select><option>Open<option>Shipped</select></label> <label><input type=checkbox>Gift wrap</label>
<p draggable=true>Order 12</p><p ondragover=event.preventDefault()>Shipped</p>
<div role=grid id=days></div><script>for (let day = 1; day < 32; day++) days.innerHTML += `<button data-date=2031-05-${String(day).padStart(2, 0)}>${day}</button>`</script>
<script>document.cookie = 'session=1'</script>""";

    /** The steps that an example presupposes. */
    private static final Map<String, List<String>> BEFORE = Map.of(
            "history", List.of("goTo: /help"),
            "tab", List.of("goTo: /orders", "click: Help"),
            "click", List.of("goTo: /orders"),
            "clipboard", List.of("click: Delete", "clipboard: {copy: \"https://shop.example\"}"),
            "find", List.of("click: Place"),
            "checkVariable", List.of("set: {ORDER: A-1}"),
            "wait", List.of("click: Place"),
            "findImage", List.of("screenshot: {path: images/save-icon.png, crop: Save}"),
            "stopRecord", List.of("press: Tab"),
            "process", List.of("runShell: {command: sleep 60, background: {name: server}}"));

    @RegisterExtension
    final Workshop shop = new Workshop();

    @Test
    void theyAllPass() throws IOException {
        shop.site()
                .page("/orders", ORDERS)
                .page("/help", "Help")
                .file("/orders.csv", "text/csv", "Order 12")
                .file("/api/orders", "application/json", "{\"orders\": []}");
        shop.write("invoice.pdf", "An invoice");
        shop.write("test.env", "TOWN=Oslo");
        shop.write("sign-in.md", "<!-- test testId: sign-in -->\n<!-- step set: {USER: ada} -->\n");
        shop.write(
                "actions/count-words.js",
                Example.in("js").findFirst().orElseThrow().text());
        List<String> examples = Example.in("yaml")
                .filter(Example::isReference)
                .map(example -> example.text().strip())
                .toList();
        List<String> steps = new ArrayList<>();
        for (String example : examples) {
            String action = example.substring(0, example.indexOf(':'));
            steps.addAll(BEFORE.getOrDefault(action, List.of()));
            steps.add(example);
        }
        shop.guide("guide.md", steps.toArray(String[]::new));

        RunResult result = Workshop.passed(shop.run());

        assertThat(examples).hasSameSizeAs(Actions.CATALOGUE.actions());
        assertThat(result.steps()).allMatch(step -> step.status() == Status.PASS);
    }
}
