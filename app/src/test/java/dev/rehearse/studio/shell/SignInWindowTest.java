package dev.rehearse.studio.shell;

import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SignInWindowTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    @Test
    void aLoginMadeByHandServesTheNextRun() {
        shop.page(
                "<button onclick=\"document.cookie = 'id=7'; location.reload()\">Enter</button><p></p><script>document.querySelector('p').append(document.cookie && 'Welcome')</script>");
        window.start(shop.guide("guide.md", "goTo: /", "find: Welcome"))
                .press("Shortcut+Shift+F12")
                .sees("Sign in to the app");

        window.inBrowser("button", "").person().hovers("text=Welcome");
        window.click("I am signed in").sees("The login is saved");

        window.click("Run").sees("Passed: 2 steps");
        shop.rehearse("run").exits(0);
    }
}
