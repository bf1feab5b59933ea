package dev.rehearse.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NavigationStepsTest {
    private static final String SIGN_IN = "runBrowserScript: document.cookie = localStorage.user = 'u=1'";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @Test
    void anErrorPageFailsHoweverItIsReached() {
        shop.page("<a href=/gone>Old</a><a href=/gone target=_blank>New</a>")
                .passes("goTo: {url: /gone, statusCodes: 404}");
        assertThat(shop.fails("goTo: /gone")).contains("/gone answered 404");
        assertThat(shop.fails("click: Old")).contains("answered 404");
        assertThat(shop.fails("click: New", "tab: newest")).contains("answered 404");
    }

    @Test
    void aServerThatIsDownOrNeverAnswersFailsClearly() {
        shop.page("").site().hang("/never");
        assertThat(shop.fails("goTo: {url: /never, timeout: 200}")).contains("did not finish loading within 200 ms");
        Site closed = new Site();
        closed.close();
        assertThat(shop.fails("goTo: " + closed.origin())).contains("nothing is listening there");
    }

    @Test
    void historyAndPageFollowTheBrowser() {
        shop.page("<title>Home</title>").site().page("/orders", "<title>Orders</title>");
        shop.passes(
                "goTo: orders",
                "history: back",
                "page: {title: Home}",
                "history: forward",
                "history: reload",
                "page: {url: /orders, title: /^Ord/}");
        assertThat(shop.site().requests()).filteredOn("GET /orders"::equals).hasSizeGreaterThan(1);
        assertThat(shop.fails("history: forward")).contains("There is no page to go forward to");
        assertThat(shop.fails("page: {url: /orders, timeout: 60}")).contains("but this is “Home”");
    }

    @Test
    void contentComesFromAStringOrAFile() {
        shop.write("page.html", "<h1>From a file</h1>");
        shop.page("")
                .passes(
                        "setContent: <h1>Hello</h1>",
                        "find: Hello",
                        "setContent: {path: page.html}",
                        "find: From a file");
        assertThat(shop.fails("setContent: {path: gone.html}")).contains("There is no file gone.html");
    }

    @Test
    void tabsAreOpenedSwitchedAndClosed() {
        shop.page("<title>Home</title><a href=/help target=_blank>Help</a>")
                .site()
                .page("/help", "<title>Help</title>");
        shop.passes(
                "click: Help",
                "tab: newest",
                "page: {title: Help}",
                "tab: 0",
                "page: {title: Home}",
                "tab: {url: /help, close: true}",
                "tab: {open: /help}",
                "tab: {title: Home}",
                "find: Help");
        assertThat(shop.fails("tab: {newest: true, timeout: 60}")).contains("No new tab opened");
    }

    @Test
    void namedBrowsersShareNoCookies() {
        shop.page("")
                .passes(
                        SIGN_IN,
                        "browser: guest",
                        "goTo: /",
                        holds("0"),
                        "browser: default",
                        holds("u=11"),
                        "browser: {name: guest, close: true}");
    }

    @Test
    void aBrowserThatIsNotOpenCannotBeClosed() {
        assertThat(shop.page("").fails("browser: {name: nobody, close: true}")).contains("No browser named “nobody”");
    }

    @Test
    void aSavedLoginCarriesCookiesAndStorageToAnotherTest() {
        shop.page("").passes(SIGN_IN, "saveState: login.json");

        shop.passes(holds("0"), "loadState: login.json", "goTo: /", holds("u=11"));
        shop.settings("browser: {state: login.json}").passes(holds("u=11"));
    }

    @Test
    void aSavedLoginIsPrivate() throws IOException {
        shop.page("").passes(SIGN_IN, "saveState: login.json");

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(shop.path("login.json"))))
                .isEqualTo("rw-------");
        assertThat(shop.read(".gitignore")).contains("/login.json");
    }

    @Test
    void aLoginMustExistAndLieInTheProject() {
        assertThat(shop.page("").fails("loadState: gone.json")).contains("There is no file");
        assertThat(shop.fails("saveState: ../login.json")).contains("outside the project");
    }

    private static String holds(String cookiesAndCount) {
        return "runBrowserScript: {script: document.cookie + localStorage.length, output: \"" + cookiesAndCount + "\"}";
    }
}
