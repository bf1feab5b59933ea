package dev.rehearse.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.project.Project;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an action led to is charged to its step. */
class TroubleTest {
    private static final String SHOWS_ERROR = "post('/500').then(() => o.textContent = 'Try later')";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void serve() {
        Site site = shop.site();
        List.of(200, 401, 403, 422, 500)
                .forEach(status -> site.on(
                        "/" + status, exchange -> Site.send(exchange, status, "text/html", "Answer " + status)));
        site.on("/drop", exchange -> {}).hang("/hang");
        site.on("/private", exchange -> {
            exchange.getResponseHeaders().set("Location", "/login?next=/private");
            exchange.sendResponseHeaders(302, -1);
        });
        site.page("/login", "<h1>Sign in</h1><input type=password aria-label=Key>");
    }

    /** A page whose button Save runs a script. */
    private Workshop saving(String script) {
        return shop.page("<script>const post = (url, more) => fetch(url, {method: 'POST', ...more})</script>"
                + "<input aria-label=Name id=n><button onclick=\"" + script + "\">Save</button><p id=o></p>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
post('/500')                                     | /500, which answered 500
post('/drop').catch(() => {})                    | /drop, which was dropped
setTimeout(() => post('/401'), 500)              | /401, which answered 401
x = new XMLHttpRequest(); x.open('PUT', '/422'); x.send() | sent PUT
notDefined()                                     | notDefined is not defined
Promise.reject(new Error('No stock'))            | No stock
location = '/403'                                | /403, which answered 403
window.open('/403')                              | /403, which answered 403
o.innerHTML = '<iframe src=/500></iframe>'       | a frame with
location = '/private'                            | /private led to a sign-in page
""")
    void troubleFailsTheLastStep(String script, String message) {
        assertThat(saving(script).fails("click: Save")).contains(message, "expectError");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
<form method=post action=/422><button>Save</button></form>                 | /422, which answered 422
<form><label>Phone <input required></label><button>Save</button></form>   | did not send the form. Of the field “Phone”
<a href=/blank>Save</a>                                                    | stayed blank, since its script
<iframe src=/inner></iframe>                                               | /500, which answered 500
""")
    void soDoesThatOfFormsLinksAndFrames(String page, String message) {
        shop.site().page("/blank", "<div id=app></div><script src=/gone.js></script>");
        shop.site().page("/inner", "<button onclick=\"fetch('/500', {method: 'POST'})\">Save</button>");

        assertThat(shop.page(page).fails("click: Save")).contains(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "post('/200').then(() => o.innerHTML = '<b role=alert>Saved, no errors</b>')",
                "navigator.sendBeacon('/500'); post('/500', {mode: 'no-cors'}); new Image().src = '/500'; fetch('/500')",
                "c = new AbortController(); post('/hang', {signal: c.signal}); c.abort()",
                "n.required = true; n.checkValidity()",
                "post('/ignored').then(answer => { throw new Error(answer.status) })"
            })
    void whatIsNoTroublePasses(String script) {
        shop.settings("strict: true\nignoreRequests: [/ignored]");

        saving(script).passes("click: Save");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "setInterval(poll, 20)",
                "(async function again() { await poll().catch(() => {}); setTimeout(again, 20) })()"
            })
    void pollingThatFailsDoesNotCount(String start) {
        shop.page(
                "<input aria-label=Name><script>const poll = () => fetch('/500', {method: 'POST'}).then(r => r.json());"
                        + start + "</script>");

        shop.passes("type: {label: Name, keys: Ada, inputDelay: 50}", "press: Tab");
    }

    @Test
    void anErrorThatThePageKeepsThrowingByItselfDoesNotCount() {
        shop.page(
                        "<button>Save</button><script>function draw() { requestAnimationFrame(draw); missing() } draw()</script>")
                .passes("click: Save");
    }

    @Test
    void aPageWithItsOwnRequestAndAStrictPolicyIsJudgedToo() {
        shop.page("""
<meta http-equiv=Content-Security-Policy content="script-src 'unsafe-inline'">
<script>const Request = {}, URL = '/500', save = () => fetch(URL, {method: 'POST'})</script>
<button onclick="setTimeout(save, 300)">Save</button>""");

        assertThat(shop.fails("click: Save")).contains("answered 500").doesNotContain("script failed");
    }

    @Test
    void aRequestToAnotherSiteThatIsDroppedOnlyWarns() {
        RunResult result = saving("post('http://stats.localhost:" + shop.site().port() + "/drop').catch(() => {})")
                .steps("click: Save");

        assertThat(Verdicts.ofSteps(result)).isEqualTo("PW");
        assertThat(Workshop.describe(result)).contains("ignoreRequests");
    }

    @Test
    void aRequestThatTheAppRepeatsWithSuccessDoesNotCount() {
        AtomicInteger calls = new AtomicInteger();
        shop.site()
                .on(
                        "/save",
                        exchange -> Site.send(exchange, calls.getAndIncrement() == 0 ? 401 : 200, "text/plain", ""));

        saving("post('/save').then(() => post('/save'))").passes("click: Save");
    }

    @Test
    void aRequestThatIsNeverAnsweredIsChargedToItsOwnStep() {
        shop.settings("timeout: 500");
        RunResult result = saving("post('/hang')").steps("click: Save", "fill: {label: Name, value: Ada}");

        assertThat(Verdicts.ofSteps(result)).isEqualTo("PFP");
        assertThat(Workshop.describe(result)).contains("/hang, which had no answer within 500 ms");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
''           | click: Save; fill: {label: Name, value: A}                 | PFS
''           | click: Save; find: Try later; click: Name                  | PWPP
strict: true | click: Save; find: Try later; click: Name                  | PFPS
''           | click: Save; wait: 1; set: {A: 1}; click: Name             | PFPPS
''           | click: Save; find: {text: Saved, timeout: 200}             | PFF
''           | click: Save; screenshot: new.png                           | PFP
strict: true | click: {text: Save, expectError: true}; click: Name        | PPP
strict: true | click: Save; wait: {response: /500, statusCodes: [500]}    | PPP
strict: true | click: {text: Save, optional: true}; click: Name           | PWP
''           | {click: Save, onFail: continue}; click: Name               | PFP
''           | do: [{click: Save}, {click: Name}]; click: Name            | PFS
''           | click: Save; do: [{click: Name}, {click: Name}]; set: {A: 1} | PFSS
''           | click: {label: Name, expectError: true}                      | PW
strict: true | goTo: {url: /403, expectError: true}                       | PP
strict: true | route: {url: /500, respond: {status: 503}}; click: Save    | PPP
strict: true | route: {url: /500, block: true}; click: Save               | PPP
strict: true | goTo: /private; fill: {label: Key, value: a}               | PPP
strict: true | goTo: /private; find: Sign in                              | PPP
''           | goTo: /private; find: {text: Error, absent: true}          | PWP
""")
    void theVerdictDependsOnWhatTheGuideSaysAroundIt(String settings, String steps, String verdicts) {
        shop.settings(settings);
        RunResult result = saving(SHOWS_ERROR).steps(steps.split("; "));

        assertThat(Verdicts.ofSteps(result)).as(Workshop.describe(result)).isEqualTo(verdicts);
    }

    @Test
    void aStepThatMissesItsTargetOnASignInPageSaysHowItGotThere() {
        assertThat(shop.page("").fails("goTo: /private", "click: {text: Export, timeout: 60}"))
                .contains("led to a sign-in page", "No element “Export”");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
o.innerHTML = '<b role=alert>Could not save</b>'       | Could not save
o.innerHTML = '<b class=field-error>Too short</b>'     | Too short
n.ariaInvalid = true                                   | Name is marked as invalid
alert('Error: no stock')                               | Error: no stock
""")
    void aMessageThatLooksLikeAnErrorOnlyWarns(String script, String message) {
        RunResult result = saving(script).steps("click: Save", "click: Name");

        assertThat(Verdicts.ofSteps(result)).isEqualTo("PWP");
        assertThat(Workshop.describe(result)).contains("looks like an error", message);
    }

    @Test
    void anotherToolsTestKeepsItsVerdictAndGetsAWarning() {
        saving("post('/500')").write("a.behave", "[test one]\nnavigate to /\nclick selector=button\n[endtest]\n");
        RunResult result = shop.run();

        assertThat(result.status()).isEqualTo(Status.WARNING);
        assertThat(Workshop.describe(result)).contains("answered 500");
    }

    @Test
    void theStrictFlagFailsAWarning() {
        saving("alert('Saving failed')").guide("a.md", "goTo: /", "click: Save");

        assertThat(shop.rehearse("run", "--strict").exits(1).out()).contains("Saving failed");
    }

    @Test
    void aNewProjectIsStrict() {
        shop.rehearse("init", "new").exits(0);

        assertThat(Project.find(shop.path("new")).settings().flag("strict")).isTrue();
    }
}
