package dev.rehearse.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.rehearse.log.Log;
import dev.rehearse.text.FileNames;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves one folder on loopback: no hidden files, nothing outside it, and only to requests that name this machine. */
public final class FolderServer implements AutoCloseable {
    private static final Map<String, String> TYPES = Map.of(
            "js", "text/javascript",
            "mjs", "text/javascript",
            "css", "text/css",
            "json", "application/json",
            "svg", "image/svg+xml",
            "wasm", "application/wasm",
            "webp", "image/webp",
            "woff2", "font/woff2",
            "mp4", "video/mp4",
            "md", "text/plain");
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(([\\w-]+\\.)*localhost|127\\.0\\.0\\.1)(:\\d+)?");

    private final Path folder;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("server"));

    /** @param port 0 for any free one */
    public FolderServer(Path folder, int port) throws IOException {
        this.folder = folder.toRealPath();
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", this::answerOrLog);
        server.setExecutor(threads);
        server.start();
    }

    public String origin() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The JDK's server drops the connection when a handler throws, and tells nobody. */
    private void answerOrLog(HttpExchange exchange) throws IOException {
        try {
            answer(exchange);
        } catch (FileSystemException | RuntimeException e) {
            Log.error("The file for " + exchange.getRequestURI().getPath() + " could not be served.", e);
            throw e;
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            // Without this, the JDK's separate writes of head and body each wait 40 ms for an acknowledgement.
            exchange.getResponseHeaders().set("Connection", "close");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            String host = exchange.getRequestHeaders().getFirst("Host");
            URI uri = exchange.getRequestURI();
            Path file = host == null || LOCAL_HOST.matcher(host).matches() ? find(uri.getPath()) : null;
            if (file != null && Files.isDirectory(file) && !uri.getPath().endsWith("/")) {
                String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
                exchange.getResponseHeaders().set("Location", uri.getRawPath().replaceAll("^/+", "/") + "/" + query);
                exchange.sendResponseHeaders(301, -1);
                return;
            }
            file = file != null && Files.isDirectory(file) ? find(uri.getPath() + "index.html") : file;
            if (file == null || !Files.isRegularFile(file)) {
                exchange.getResponseHeaders().set("Content-Type", "text/plain");
                exchange.sendResponseHeaders(404, 0);
                exchange.getResponseBody().write("Not found".getBytes(UTF_8));
                return;
            }
            exchange.getResponseHeaders().set("Content-Type", typeOf(file));
            boolean body = !exchange.getRequestMethod().equals("HEAD") && Files.size(file) > 0;
            exchange.sendResponseHeaders(200, body ? Files.size(file) : -1);
            if (body) {
                Files.copy(file, exchange.getResponseBody());
            }
        }
    }

    private @Nullable Path find(String path) {
        try {
            Path file = folder.resolve(path.replaceAll("^/+", ""));
            return path.contains("/.")
                            || path.contains("\\")
                            || !file.toRealPath().startsWith(folder)
                    ? null
                    : file;
        } catch (IOException | InvalidPathException missing) {
            return null;
        }
    }

    private static String typeOf(Path file) {
        String type = TYPES.getOrDefault(
                FileNames.extension(file), URLConnection.guessContentTypeFromName(FileNames.lowerName(file)));
        return type == null ? "application/octet-stream" : type.startsWith("text/") ? type + "; charset=utf-8" : type;
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
