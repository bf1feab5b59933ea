package dev.rehearse.cli;

import dev.rehearse.browser.Driver;
import dev.rehearse.system.ProcessTree;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The process: it runs one command and exits with its code, also after Ctrl-C. */
public final class Main {
    private static final long WIND_DOWN_SECONDS = 25;

    private Main() {}

    public static void main(String[] arguments) {
        if (arguments.length > 0
                && arguments[0].equals("run")
                && !List.of(arguments).contains("--help")) {
            Driver.startEarly();
        }
        Terminal terminal = Terminal.ofProcess();
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> Cli.reportBug(terminal, error));
        CompletableFuture<Integer> code = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(terminal, code)));
        try {
            code.complete(Cli.run(terminal, arguments));
        } finally {
            code.complete(Cli.CANNOT_RUN);
            Driver.endUnneeded();
        }

        System.exit(code.join());
    }

    /** After a signal, gives a command that listens for it the time to write its report and end what it started. */
    private static void windDown(Terminal terminal, CompletableFuture<Integer> code) {
        if (!code.isDone() && terminal.interrupt()) {
            int exit = code.completeOnTimeout(1, WIND_DOWN_SECONDS, TimeUnit.SECONDS)
                    .join();
            ProcessHandle.current().children().forEach(ProcessTree::kill);
            Runtime.getRuntime().halt(exit);
        }
    }
}
