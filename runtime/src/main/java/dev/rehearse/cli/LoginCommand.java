package dev.rehearse.cli;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.project.Access;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.recorder.ManualLogin;
import dev.rehearse.system.Threads;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "login",
        description = "Opens the browser for you to sign in by hand, and keeps that login for every run.")
final class LoginCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "URL", arity = "0..1", description = "Where to sign in. By default the origin.")
    private @Nullable String url;

    @Mixin
    private BrowserFlags browser = new BrowserFlags();

    LoginCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Project project = browser.applyTo(terminal.project(List.of()), terminal);
        RunOptions options = RunOptions.DEFAULT
                .with(RunOptions.Flag.HEADED, true)
                .withOut(project.stateFolder().resolve("recording"));
        try (LiveSession live = new LiveSession(project, options, RunControl::new, terminal::note)) {
            ManualLogin login = Threads.join(ManualLogin.start(live, project, url, new RunControl()));
            terminal.onInterrupt(login::finish);
            terminal.note("Sign in, and then close the browser's window or press Ctrl-C here.");
            terminal.say("Saved the login in " + terminal.show(Threads.join(login.saved()))
                    + ", which git ignores. Recordings and runs now start from it. For CI, put its content in the secret "
                    + Access.LOGIN_VARIABLE + ".");
            return 0;
        }
    }
}
