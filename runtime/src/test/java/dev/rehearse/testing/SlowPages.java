package dev.rehearse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.image.Box;
import dev.rehearse.image.Picture;
import dev.rehearse.system.Deadline;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Pages that a person copes with by waiting, and guides for them without a {@code wait} step. */
public final class SlowPages {
    /** Sets up a project, runs it, and throws unless the verdict and the app's state are right. */
    public record Case(String name, Consumer<Workshop> trial) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static final String SAVE = "<button onclick=\"o.textContent = 'Saved'\">Save</button><p id=o></p>";
    private static final String CONSENT = """
<script>function ask() { document.body.insertAdjacentHTML('beforeend',
  `<div id=consent style="position: fixed; inset: 0; background: #0008"><h2>We use cookies</h2>
   <button onclick="consent.remove()">Accept all</button></div>`) }</script>""";
    private static final String DISMISS = "dismiss: [{role: button, name: Accept all}]";
    private static final String LIST = """
<input aria-label=City role=combobox id=c><ul role=listbox id=l></ul><p id=o></p><script>let timer, active = -1;
c.oninput = () => { clearTimeout(timer); timer = setTimeout(async () =>
  l.innerHTML = await (await fetch('/cities')).text(), 250) };
c.onkeydown = e => {
  if (e.key == 'ArrowDown' && l.children.length) active++;
  if (e.key == 'Enter') o.textContent = 'Chose ' + (l.children[active]?.textContent ?? 'nothing') }</script>""";

    private SlowPages() {}

    private static void late(Workshop shop, String path, long millis, String type, String body) {
        shop.site().on(path, exchange -> {
            Deadline.sleep(millis);
            Site.send(exchange, 200, type, body);
        });
    }

    private static Case passing(String name, String page, String... steps) {
        return new Case(name, shop -> shop.page(page).passes(steps));
    }

    /** @param slowMs how long a slow request takes, and about as long does whatever else is late */
    public static List<Case> all(int slowMs) {
        return List.of(
                new Case("a button whose script is still loading", shop -> {
                    late(shop, "/chunk.js", slowMs / 2, "text/javascript", "b.onclick = () => o.textContent = 'Saved'");
                    shop.page(
                                    "<button id=b>Save</button><p id=o></p><script>onload = () => import('/chunk.js')</script>")
                            .passes("click: Save", "find: Saved");
                }),
                passing(
                        "a debounced search, then the first row",
                        """
<input aria-label=Search id=n><ul id=l><li>Rope <button>Edit</button><li>Kettle <button>Edit</button></ul><p id=o></p>
<script>let timer; l.onclick = e => o.textContent = 'Editing ' + e.target.parentNode.firstChild.data;
n.oninput = () => { clearTimeout(timer); timer = setTimeout(async () => {
  await fetch('/'); l.innerHTML = '<li>Kettle <button>Edit</button>' }, 300) }</script>""",
                        "fill: {label: Search, value: Kettle}",
                        "click: {role: button, name: Edit, nth: 0}",
                        "find: Editing Kettle"),
                new Case("a late list, chosen from by keys in one step", shop -> {
                    late(shop, "/cities", slowMs / 4, "text/html", "<li role=option>Berlin");
                    shop.page(LIST).passes("type: {label: City, keys: Ber$ARROW_DOWN$$ENTER$}", "find: Chose Berlin");
                }),
                new Case("a late list, chosen from by keys in steps of their own", shop -> {
                    late(shop, "/cities", slowMs / 4, "text/html", "<li role=option>Berlin");
                    shop.page(LIST)
                            .passes(
                                    "fill: {label: City, value: Ber}",
                                    "press: ArrowDown",
                                    "press: Enter",
                                    "find: Chose Berlin");
                }),
                passing(
                        "a click right after a drop",
                        """
<p id=a>Card</p><p id=b>Done</p><script>let dropped = -1000; b.onpointerup = () => dropped = performance.now();
addEventListener('click', e => performance.now() - dropped < 300 && e.stopPropagation(), true)</script>""" + SAVE,
                        "dragAndDrop: {source: Card, target: Done}",
                        "click: Save",
                        "find: Saved"),
                new Case("an autosave that starts within a second", shop -> {
                    shop.site().file("/save", "text/plain", "");
                    shop.page("""
<input aria-label=Note id=n><script>let timer; n.oninput = () => { clearTimeout(timer);
  timer = setTimeout(() => fetch('/save', {method: 'POST', body: n.value}), 1000) }</script>""").passes("fill: {label: Note, value: Rope}");
                    assertThat(shop.site().requests()).contains("POST /save Rope");
                }),
                new Case("a new picture while data is loading", shop -> {
                    late(shop, "/orders", slowMs, "text/plain", "green");
                    shop.page(
                                    "<body bgcolor=gray><script>fetch('/orders').then(r => r.text()).then(color => document.bgColor = color)</script>")
                            .passes("screenshot: a.png");
                    assertThat(Picture.decode(Picture.bytesOf(shop.path("a.png")), "a.png")
                                            .part(new Box(5, 5, 1, 1))
                                            .getRGB(0, 0)
                                    & 0xffffff)
                            .isEqualTo(0x008000);
                }),
                new Case("absent while a request is under way", shop -> {
                    late(shop, "/orders", slowMs, "text/plain", "Rope");
                    shop.page(
                            "<p id=l></p><script>fetch('/orders').then(r => r.text()).then(text => l.append(text))</script>");
                    assertThat(shop.fails("find: {text: Rope, absent: true, timeout: 200}"))
                            .contains("still shows");
                }),
                new Case(
                        "a toast over the button, which stays while it is pointed at",
                        shop -> shop.settings("timeout: " + slowMs / 2)
                                .page("""
<button onclick="show()">Add</button><script>function show() {
  document.body.insertAdjacentHTML('beforeend',
    '<div role=status id=t style="position: fixed; inset: 0 0 50%%; background: tan">Added</div>');
  const leave = setInterval(() => t.matches(':hover') || (t.remove(), clearInterval(leave)), %d) }</script>""".formatted(slowMs) + SAVE)
                                .passes(
                                        "click: {text: Add, timeout: 5000}",
                                        "click: Save",
                                        "find: {text: Saved, timeout: 5000}")),
                passing(
                        "a button that pulses for ever",
                        "<style>button { animation: pulse .6s infinite alternate } @keyframes pulse { to { scale: 1.3 } }</style>"
                                + SAVE,
                        "click: Save",
                        "find: Saved"),
                new Case(
                        "a consent box that comes at once",
                        shop -> shop.settings(DISMISS)
                                .page(SAVE + CONSENT + "<script>ask()</script>")
                                .passes("click: Save", "find: Saved")),
                new Case(
                        "a consent box that comes late",
                        shop -> shop.settings(DISMISS)
                                .page(
                                        SAVE + CONSENT
                                                + "<script>onload = () => fetch('/').then(() => setTimeout(ask, 360 + Math.random() * 100))</script>")
                                .passes(Stream.concat(
                                                Collections.nCopies(8, "click: Save").stream(),
                                                Stream.of("find: Saved"))
                                        .toArray(String[]::new))),
                new Case(
                        "a consent box that never comes",
                        shop -> shop.settings(DISMISS).page(SAVE).passes("click: Save", "find: Saved")),
                new Case(
                        "a consent box that nothing dismisses",
                        shop -> assertThat(shop.page(SAVE + CONSENT + "<script>ask()</script>")
                                        .fails("click: {text: Save, timeout: 300}"))
                                .contains("covers it: div “consent”, which says “We use cookies”", DISMISS)),
                passing(
                        "a table row whose middle falls between two cells",
                        """
<table style="border-spacing: 20px; table-layout: fixed; width: 400px">
<tr onclick="o.textContent = 'Opened'"><td>Rope<td>Paid</table><p id=o></p>""",
                        "click: {role: row, has: Rope}",
                        "find: Opened"));
    }
}
