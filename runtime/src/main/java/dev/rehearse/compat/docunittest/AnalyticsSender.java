package dev.rehearse.compat.docunittest;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.plan.Fields;
import dev.rehearse.project.Urls;
import dev.rehearse.text.Words;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** Sends {@link Analytics} to the servers that the user lists, and to no other. Nothing that goes wrong here fails a run. */
final class AnalyticsSender {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private AnalyticsSender() {}

    /**
     * Gives a sentence for each thing that could not be sent.
     *
     * @param expand puts the values of variables into a server's settings
     */
    static List<String> send(ToolConfig config, Value.Table results, String version, UnaryOperator<String> expand) {
        String level = config.text("analytics.detailLevel").orElse("action-detailed");
        List<Value.Table> servers = config.values().table("analytics").tables("customServers").stream()
                .filter(server -> !server.text("url").orElse("").isBlank())
                .toList();
        if (!Analytics.LEVELS.contains(level)) {
            return List.of("No analytics were sent: there is no detail level " + Words.quote(level) + ". "
                    + Words.didYouMean(level, Analytics.LEVELS));
        }
        if (servers.isEmpty()) {
            return List.of(
                    "No analytics were sent: they go only to the servers under “analytics.customServers”, and there are none.");
        }
        String body = Json.write(
                Analytics.of(results, version, config.text("analytics.userId").orElse(""), level));
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        List<CompletableFuture<Optional<String>>> sent = servers.stream()
                .map(server -> send(client, server, body, expand))
                .toList();
        return sent.stream().flatMap(answer -> answer.join().stream()).toList();
    }

    private static CompletableFuture<Optional<String>> send(
            HttpClient client, Value.Table server, String body, UnaryOperator<String> expand) {
        String failed =
                "Analytics did not reach " + Words.quote(server.text("name").orElse("a server")) + ": ";
        return CompletableFuture.completedFuture(server)
                .thenCompose(any -> {
                    Fields fields = new Fields(server.mapText(expand), List.of());
                    HttpRequest.Builder request = HttpRequest.newBuilder(
                                    Urls.toUri(Urls.withParameters(fields.text("url"), fields.map("params"))))
                            .method(
                                    server.text("method").orElse("post").toUpperCase(Locale.ROOT),
                                    HttpRequest.BodyPublishers.ofString(body))
                            .setHeader("Content-Type", "application/json");
                    fields.map("headers").forEach(request::setHeader);
                    return client.sendAsync(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.discarding());
                })
                .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                // The cause is left out, since it may quote the secret in a parameter or a header.
                .handle((response, error) -> error != null
                        ? Optional.of(
                                failed + "there was no answer. Check its address, its headers and their variables.")
                        : Optional.of(failed + "it answered " + response.statusCode() + ".")
                                .filter(any -> response.statusCode() >= 300));
    }
}
