package dev.rehearse.host;

import dev.rehearse.text.Causes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A program that runs custom actions. It starts with the first request, and starts again after it has hung or died.
 * One thread uses it at a time.
 */
public final class Host implements AutoCloseable {

    private static final long START_MS = 30_000;

    private final Supplier<List<String>> commandLine;
    private final Path folder;
    private final Map<String, String> environment;
    private final Map<String, ?> options;
    private final Set<Record> loaded = new LinkedHashSet<>();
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
    public Offer load(Record what, Caller caller) {
        Connection open = connect(caller);
        if (!loaded.contains(what)) {
            offer = offer.plus(open.call("load", what, Protocol.Announcement.class, caller, START_MS));
            loaded.add(what);
        }
        return offer;
    }

    /** Sends a request and waits for its result, or throws a {@link HostFailure}. */
    public <T> T call(String method, Record params, Class<T> resultType, Caller caller, long timeoutMs) {
        return connect(caller).call(method, params, resultType, caller, timeoutMs);
    }

    private Connection connect(Caller caller) {
        if (connection != null && connection.isOpen()) {
            return connection;
        }
        close();
        Connection started = start();
        try {
            Protocol.Announcement hello = started.call(
                    "initialize",
                    new Protocol.Initialize(Protocol.VERSION, options),
                    Protocol.Announcement.class,
                    caller,
                    START_MS);
            String version = hello.protocol().isEmpty() ? "none" : hello.protocol();
            if (!version.equals(String.valueOf(Protocol.VERSION))) {
                throw new HostFailure("The action host speaks protocol version " + version + ", and Rehearse speaks "
                        + Protocol.VERSION + ". Answer “initialize” with {\"protocol\": " + Protocol.VERSION + "}.");
            }
            if (hello.strayOutput().equals("log")) {
                started.logStrayOutput();
            }
            offer = Offer.NONE.plus(hello);
            for (Record what : loaded) {
                offer = offer.plus(started.call("load", what, Protocol.Announcement.class, caller, START_MS));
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
