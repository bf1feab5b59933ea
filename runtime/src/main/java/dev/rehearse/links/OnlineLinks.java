package dev.rehearse.links;

import dev.rehearse.guide.Reference;
import dev.rehearse.plan.Problem;
import dev.rehearse.project.Urls;
import dev.rehearse.system.Threads;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;

/** Asks the sites that documents link to. Each address is asked once, and each host one thing at a time. */
public final class OnlineLinks {
    private static final int HOSTS_AT_ONCE = 8;
    private static final int MOST_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private final HttpClient client;
    private final Duration patience;
    private final Map<String, PoliteHost> hosts = new ConcurrentHashMap<>();

    /** @param patience how long one answer may take */
    public OnlineLinks(Duration patience) {
        this.patience = patience;
        client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(patience)
                .build();
    }

    /** A problem for each reference whose address does not answer well. */
    public List<Problem> check(List<Reference> references) {
        Map<String, List<Reference>> byHost = references.stream()
                .collect(Collectors.groupingBy(
                        reference -> address(reference).split("[/?]+", 3)[1].toLowerCase(Locale.ROOT)));
        ExecutorService threads = Executors.newFixedThreadPool(HOSTS_AT_ONCE, Threads.named("links"));
        try {
            List<CompletableFuture<List<Problem>>> asked = byHost.values().stream()
                    .map(group -> CompletableFuture.supplyAsync(
                            () -> group.stream()
                                    .flatMap(reference -> check(reference).stream())
                                    .toList(),
                            threads))
                    .toList();
            return asked.stream()
                    .flatMap(future -> Threads.join(future).stream())
                    .toList();
        } finally {
            threads.shutdownNow();
        }
    }

    private static String address(Reference reference) {
        return (reference.destination().startsWith("//") ? "https:" : "")
                + reference.destination().split("#", 2)[0];
    }

    private Optional<Problem> check(Reference reference) {
        String shown = address(reference).replaceFirst("(?<=//)[^/]*@", "");
        Location place = reference.location();
        try {
            URI uri = Urls.toUri(address(reference));
            for (int hops = 0; hops <= MOST_REDIRECTS; hops++) {
                PoliteHost.Answer answer = ask(uri);
                if (!REDIRECTS.contains(answer.status()) || answer.detail().isEmpty()) {
                    return judge(place, hops == 0 ? shown : shown + " leads to " + uri + ", which", answer);
                }
                String next = answer.detail().split("#", 2)[0];
                uri = next.startsWith("?")
                        ? Urls.toUri(uri.toString().split("\\?", 2)[0] + next)
                        : (uri.getRawPath().isEmpty() ? uri.resolve("/") : uri).resolve(Urls.toUri(next));
            }
            return Optional.of(Problem.error(
                    place,
                    shown + " redirects more than " + MOST_REDIRECTS
                            + " times, or in a circle. Link to the page itself."));
        } catch (InputException | IllegalArgumentException e) {
            return Optional.of(
                    Problem.error(place, shown + " is not, or does not lead to, a valid web address. Correct it."));
        }
    }

    private PoliteHost.Answer ask(URI uri) {
        String host = Objects.requireNonNullElse(uri.getHost(), "").toLowerCase(Locale.ROOT) + ":" + uri.getPort();
        return hosts.computeIfAbsent(host, any -> new PoliteHost(client, patience))
                .ask(uri);
    }

    private static Optional<Problem> judge(Location place, String subject, PoliteHost.Answer answer) {
        String answered = subject + " answered " + answer.status();
        String otherwise = ", or list it under “ignoreLinks” in rehearse.yaml.";
        return switch (answer.status()) {
            case 0 ->
                Optional.of(
                        Problem.error(place, subject + " " + answer.detail() + ". Correct the address" + otherwise));
            case 401, 403, 999 ->
                Optional.of(Problem.warning(
                        place, answered + ": it wants a login, or refuses programs. Check it by hand" + otherwise));
            case 429 ->
                Optional.of(Problem.warning(
                        place, answered + ": the site asks for fewer requests. Check it later" + otherwise));
            default ->
                answer.status() / 100 == 2
                        ? Optional.empty()
                        : Optional.of(Problem.error(place, answered + ". Correct the address" + otherwise));
        };
    }
}
