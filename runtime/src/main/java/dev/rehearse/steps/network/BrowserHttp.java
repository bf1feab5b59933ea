package dev.rehearse.steps.network;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.RequestOptions;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.project.Access;
import dev.rehearse.project.Urls;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Limits;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Sends a step's request with the browser's login, proxy and trust. */
final class BrowserHttp {
    private static final int MOST_REDIRECTS = 20;

    private BrowserHttp() {}

    /** Follows redirects itself, so that no header reaches an origin that it is not meant for. */
    static Http.Answer send(StepContext step, Access access, Http.Request first, boolean follows) {
        Http.Request request = first;
        for (int hops = 0; hops <= MOST_REDIRECTS; hops++) {
            Http.Answer answer = once(step, access, request);
            Optional<String> next =
                    answer.headers().firstValue("location").filter(any -> follows && answer.status() / 100 == 3);
            if (next.isEmpty()) {
                return answer;
            }
            URI from = Urls.toUri(request.url());
            String url = (from.getRawPath().isEmpty() ? from.resolve("/") : from)
                    .resolve(Urls.toUri(next.get()))
                    .toString();
            boolean repeats = answer.status() >= 307
                    || (answer.status() != 303 && !request.method().equals("POST"));
            request = new Http.Request(
                    repeats ? request.method() : "GET",
                    url,
                    Access.originOf(url).equals(Access.originOf(first.url())) ? first.headers() : Map.of(),
                    repeats ? request.body() : null);
        }
        throw new StepFailure(
                first.url() + " redirects more than " + MOST_REDIRECTS + " times. Correct the address, or the app.");
    }

    private static Http.Answer once(StepContext step, Access access, Http.Request request) {
        RequestOptions options = RequestOptions.create()
                .setMethod(request.method())
                .setMaxRedirects(0)
                .setTimeout(step.timeout());
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(access.headersFor(request.url()));
        headers.putAll(request.headers());
        headers.forEach(options::setHeader);
        if (request.body() != null) {
            options.setData(request.body().getBytes(StandardCharsets.UTF_8));
        }
        APIRequestContext client = step.session().context().request();
        try {
            APIResponse response = client.fetch(Urls.toUri(request.url()).toString(), options);
            byte[] body = response.body();
            Map<String, List<String>> received = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            response.headersArray()
                    .forEach(header -> received.computeIfAbsent(header.name, name -> new ArrayList<>())
                            .add(header.value));
            response.dispose();
            return new Http.Answer(
                    response.status(),
                    HttpHeaders.of(received, (name, value) -> true),
                    new String(body, StandardCharsets.UTF_8),
                    body.length <= Limits.FILE_BYTES,
                    response.url());
        } catch (TimeoutError e) {
            throw Http.unanswered(step, request.url());
        } catch (PlaywrightException e) {
            if (BrowserErrors.isFatal(e)) {
                throw e;
            }
            throw new StepFailure("Cannot reach " + request.url() + ": " + BrowserErrors.reason(e)
                    + " Check the address, the server and the settings under “browser”.");
        }
    }
}
