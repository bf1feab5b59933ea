package dev.rehearse.host;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.text.Causes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A program that runs custom actions. It starts with the first request, and starts again after it has hung or died.
 * One thread uses it at a time.
 */
public final class Host implements AutoCloseable {
    /** The protocol's version. It changes only when an existing message changes its meaning. */
    public static final int PROTOCOL = 1;

    private static final long START_MS = 30_000;

    private final Supplier<List<String>> commandLine;
    private final Path folder;
    private final Map<String, String> environment;
    private final Map<String, ?> options;
    private final Map<String, Map<String, ?>> loaded = new LinkedHashMap<>();
    private final Map<Path, Long> modified = new HashMap<>();
    private Offer offer = Offer.NONE;
    private @Nullable Connection connection;

    /** @param options passed on in the first request */
    public Host(
            Supplier<List<String>> commandLine, Path folder, Map<String, String> environment, Map<String, ?> options) {
        this.commandLine = commandLine;
        this.folder = folder;
        this.environment = environment;
        this.options = options;
    }

    /** What the host has to offer; it is started if need be. */
    public Offer offer(Caller caller) {
        connect(caller);
        return offer;
    }

    /** The folder that it starts in. */
    public Path folder() {
        return folder;
    }

    /** Has it start again if a file that it loaded was edited since, as happens between two runs in the studio. */
    public void restartIfChanged(Path source) {
        long now = source.toFile().lastModified();
        if (Objects.requireNonNullElse(modified.put(source, now), now) != now) {
            close();
        }
    }

    /** Has the host load more code, once; again after a restart. */
    public Offer load(Map<String, ?> what, Caller caller) {
        Connection open = connect(caller);
        if (!loaded.containsKey(Json.write(what))) {
            offer = offer.plus(open.call("load", what, caller, START_MS));
            loaded.put(Json.write(what), what);
        }
        return offer;
    }

    /** Sends a request and waits for its result, or throws a {@link HostFailure}. */
    public Value.Table call(String method, Map<String, ?> params, Caller caller, long timeoutMs) {
        return connect(caller).call(method, params, caller, timeoutMs);
    }

    private Connection connect(Caller caller) {
        if (connection != null && connection.isOpen()) {
            return connection;
        }
        close();
        Connection started = start();
        try {
            Value.Table hello =
                    started.call("initialize", Map.of("protocol", PROTOCOL, "options", options), caller, START_MS);
            String version = hello.text("protocol").orElse("none");
            if (!version.equals(String.valueOf(PROTOCOL))) {
                throw new HostFailure("The action host speaks protocol version " + version + ", and Rehearse speaks "
                        + PROTOCOL + ". Answer “initialize” with {\"protocol\": " + PROTOCOL + "}.");
            }
            if (hello.text("strayOutput").equals(Optional.of("log"))) {
                started.logStrayOutput();
            }
            offer = Offer.NONE.plus(hello);
            for (Map<String, ?> what : loaded.values()) {
                offer = offer.plus(started.call("load", what, caller, START_MS));
            }
        } catch (RuntimeException e) {
            started.end(false);
            throw e;
        }
        connection = started;
        return started;
    }

    private Connection start() {
        try {
            return new Connection(new Pipes(commandLine.get(), folder, environment));
        } catch (IOException e) {
            throw new HostFailure("The action host could not be started: " + Causes.of(e) + ". Check its command.");
        }
    }

    /** Ends the host and every process that it started. */
    @Override
    public void close() {
        if (connection != null) {
            connection.end(true);
            connection = null;
        }
    }
}
