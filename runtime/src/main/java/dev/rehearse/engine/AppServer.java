package dev.rehearse.engine;

import dev.rehearse.plan.Fields;
import dev.rehearse.project.Project;
import dev.rehearse.project.Urls;
import dev.rehearse.project.Variables;
import dev.rehearse.system.ChildProcess;
import dev.rehearse.system.Deadline;
import dev.rehearse.system.FolderServer;
import dev.rehearse.system.Probes;
import dev.rehearse.system.Shell;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Platform;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Starts the app that the project's {@code server} setting names, and waits until it is ready. */
final class AppServer implements AutoCloseable {
    private final @Nullable String origin;
    private final Runnable stop;

    private AppServer(@Nullable String origin, Runnable stop) {
        this.origin = origin;
        this.stop = stop;
    }

    /** Throws a {@link SetupException} if the app does not come up. */
    static AppServer start(Project project, Variables variables, Run run) {
        Fields server = project.settings().group("server");
        try {
            Optional<String> origin = project.settings().optionalText("origin").map(variables::expand);
            if (server.has("folder")) {
                return serve(project, server, origin);
            }
            return server.has("command")
                    ? launch(project, server, origin, variables, run)
                    : new AppServer(origin.orElse(null), () -> {});
        } catch (IOException | InputException e) {
            String cause = e instanceof InputException input
                    ? input.reason()
                    : "The server did not start: " + Causes.of(e) + ".";
            throw new SetupException(
                    project.locate(project.written().has("server") ? "server" : "origin")
                                    .shownFrom(project.root()) + ": "
                            + run.secrets().hide(cause),
                    e);
        }
    }

    private static AppServer serve(Project project, Fields server, Optional<String> origin) throws IOException {
        Path folder = project.root().resolve(server.text("folder"));
        if (!Files.isDirectory(folder)) {
            throw new InputException("There is no folder " + project.show(folder) + " to serve.");
        }
        int port = server.integer(
                "port",
                origin.filter(any -> !project.overrides().containsKey("origin"))
                        .map(Urls::toUri)
                        .map(uri -> Math.max(0, uri.getPort()))
                        .orElse(0));
        try {
            FolderServer started = new FolderServer(folder, port);
            return new AppServer(origin.orElse(started.origin()), started::close);
        } catch (BindException e) {
            throw new InputException("Port " + port
                    + " is in use. End the program that uses it, or name no port to have a free one chosen.");
        }
    }

    private static AppServer launch(
            Project project, Fields server, Optional<String> origin, Variables variables, Run run) throws IOException {
        String command = server.text("command");
        Optional<String> url = server.optionalText("url")
                .map(written -> Urls.resolve(variables.expand(written), origin.orElse(null), project.root()))
                .or(() -> origin.filter(any -> !server.has("port") && !server.has("stdio")));
        if (url.isEmpty() && !server.has("port") && !server.has("stdio")) {
            throw new InputException(
                    "There is no telling when the server is ready. Set “origin”, or its “url”, “port” or “stdio”.");
        }
        String address = origin.or(() -> server.optionalText("port").map(port -> "http://localhost:" + port))
                .or(() -> url.map(Urls::toUri).map(uri -> uri.getScheme() + "://" + uri.getRawAuthority()))
                .orElse(null);
        BooleanSupplier answers = () -> url.map(Probes::answers).orElse(true)
                && (!server.has("port") || Probes.listens(server.integer("port")));
        ServerNote note = new ServerNote(Objects.requireNonNullElse(address, project.root() + " " + command));
        if ((url.isPresent() || server.has("port")) && answers.getAsBoolean()) {
            refuseIfLeftBehind(note);
            run.notice("The app is running already, so the server command was not started.");
            return new AppServer(address, () -> {});
        }
        run.refusal(command).ifPresent(reason -> {
            throw new InputException("The server command was not run: " + reason + " Start the app yourself.");
        });
        Path folder =
                project.root().resolve(server.optionalText("workingDirectory").orElse("."));
        ChildProcess process = ChildProcess.start(Shell.commandLine("", command, List.of()), folder, variables.all());
        note.keep(process);
        Runnable stop = () -> {
            process.close();
            note.remove();
        };
        Deadline deadline = new Deadline(server.integer("timeout"));
        BooleanSupplier ready = () -> answers.getAsBoolean()
                && (!server.has("stdio") || server.pattern("stdio").isIn(process.output()));
        // A command that ends well may have left the app running, as those that start containers do.
        BooleanSupplier failed =
                () -> !process.isAlive() && process.awaitExit(deadline).orElse(1) != 0;
        try {
            deadline.await(() -> run.control().isStopped() || failed.getAsBoolean() || ready.getAsBoolean());
            if (!run.control().isStopped() && !ready.getAsBoolean()) {
                throw new InputException((failed.getAsBoolean()
                                ? "The server command failed."
                                : "The server was not ready " + deadline.within() + ".")
                        + " Check the command and the address." + process.lastWords());
            }
            note.keep(process);
            return new AppServer(address, stop);
        } catch (RuntimeException e) {
            stop.run();
            throw e;
        }
    }

    private static void refuseIfLeftBehind(ServerNote note) {
        List<String> ids = note.leftBehind().stream().map(String::valueOf).toList();
        if (!ids.isEmpty()) {
            throw new InputException(
                    "The server that answers was left behind by a run that was killed, and may be out of date. End it with: "
                            + (Platform.current() == Platform.WINDOWS
                                    ? "taskkill /f /pid " + String.join(" /pid ", ids)
                                    : "kill " + String.join(" ", ids)));
        }
    }

    /** What relative addresses resolve against, if anything. */
    @Nullable
    String origin() {
        return origin;
    }

    @Override
    public void close() {
        stop.run();
    }
}
