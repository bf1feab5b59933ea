package dev.rehearse.steps.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.browser.SignInPages;
import dev.rehearse.project.Access;
import dev.rehearse.project.Urls;
import dev.rehearse.steps.SignInAnswers;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.system.Loopback;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Limits;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Sends one request for a step: without a browser, unless only that would be let in. */
final class Http {
    /**
     * @param whole false if the body is past the limit for a file, and so was cut
     * @param url where the redirects have led
     */
    record Answer(int status, HttpHeaders headers, String body, boolean whole, String url) {}

    record Request(
            String method,
            String url,
            Map<String, String> headers,
            @Nullable String body) {}

    private Http() {}

    static Answer send(
            StepContext step, String method, String url, Map<String, String> headers, @Nullable String body) {
        boolean follows = !step.fields().has("statusCodes")
                || step.fields().integers("statusCodes").stream().anyMatch(code -> code / 100 != 3);
        Request request = new Request(method, url, headers, body);
        Optional<Access> access =
                step.step().foreign() ? Optional.empty() : step.sessions().access();
        return access.isPresent()
                ? BrowserHttp.send(step, access.get(), request, follows)
                : directly(step, request, url, follows);
    }

    /** @param address where the request goes, which may be another way to its own address */
    private static Answer directly(StepContext step, Request wanted, String address, boolean follows) {
        String url = wanted.url;
        String body = wanted.body;
        HttpRequest.Builder request;
        try {
            request = HttpRequest.newBuilder(Urls.toUri(address))
                    .timeout(Duration.ofMillis(step.deadline().remainingMs()))
                    .method(
                            wanted.method,
                            body == null
                                    ? HttpRequest.BodyPublishers.noBody()
                                    : HttpRequest.BodyPublishers.ofString(body));
            wanted.headers.forEach(request::setHeader);
        } catch (IllegalArgumentException e) {
            throw new StepFailure("The request to " + url + " cannot be made: " + Causes.of(e) + ".");
        }
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> sent = step.shared(Clients.class, Clients::new)
                .get(follows)
                .sendAsync(
                        request.build(),
                        HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(bytes -> {
                            if (received.size() <= Limits.FILE_BYTES) {
                                received.writeBytes(bytes);
                            }
                        })));
        try {
            HttpResponse<Void> response = sent.get(step.deadline().remainingMs(), TimeUnit.MILLISECONDS);
            return new Answer(
                    response.statusCode(),
                    response.headers(),
                    received.toString(UTF_8),
                    received.size() <= Limits.FILE_BYTES,
                    response.uri().toString());
        } catch (TimeoutException e) {
            throw unanswered(step, url);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof HttpTimeoutException) {
                throw unanswered(step, url);
            }
            Optional<String> other = Loopback.otherAddress(address);
            if (e.getCause() instanceof ConnectException && other.isPresent()) {
                return directly(step, wanted, other.get(), follows);
            }
            if (e.getCause() instanceof SSLHandshakeException) {
                throw new StepFailure(
                        "The certificate of " + url
                                + " is not trusted, or the server asks for one. Under “browser”, set “ignoreHttpsErrors: true” or “clientCertificates”.");
            }
            throw new StepFailure("Cannot reach " + url + ": "
                    + (e.getCause() instanceof ConnectException
                            ? "there is no such host, or nothing is listening there"
                            : Causes.of(Objects.requireNonNullElse(e.getCause(), e)))
                    + ". Check the address and the server.");
        } catch (InterruptedException e) {
            throw new CancellationException("Interrupted");
        } finally {
            sent.cancel(true);
        }
    }

    static StepFailure unanswered(StepContext step, String url) {
        return new StepFailure(
                url + " did not answer " + step.deadline().within() + ". Check the server, or raise “timeout”.");
    }

    static void requireStatus(StepContext step, String url, Answer answer, List<Integer> usual) {
        List<Integer> allowed = step.fields().has("statusCodes") ? step.fields().integers("statusCodes") : usual;
        if (!allowed.contains(answer.status())) {
            throw new StepFailure(url + " answered " + answer.status() + ", not "
                    + allowed.stream().map(String::valueOf).collect(Collectors.joining(" or "))
                    + ". " + SignInPages.remedyFor(answer.status()));
        }
        boolean redirected =
                !withoutQuery(answer.url()).equals(withoutQuery(Urls.toUri(url).toString()));
        if (redirected && SignInAnswers.isUnasked(withoutQuery(url), answer.url(), answer.body())) {
            step.trouble(
                    withoutQuery(url) + " led to a sign-in page, " + withoutQuery(answer.url())
                            + ". This step has the browser's cookies only with a saved login under “browser”. Set one, give the step a header that signs it in, or use “goTo”.");
        }
    }

    private static String withoutQuery(String url) {
        return url.replaceFirst("/?([?#].*)?$", "");
    }

    /** A client costs threads and a tenth of a second, so a run shares them. */
    private static final class Clients implements AutoCloseable {
        private final Map<Boolean, HttpClient> byRedirects = new ConcurrentHashMap<>();

        HttpClient get(boolean follow) {
            return byRedirects.computeIfAbsent(
                    follow,
                    key -> HttpClient.newBuilder()
                            .version(HttpClient.Version.HTTP_1_1)
                            .followRedirects(key ? HttpClient.Redirect.NORMAL : HttpClient.Redirect.NEVER)
                            .build());
        }

        @Override
        public void close() {
            byRedirects.clear();
        }
    }
}
