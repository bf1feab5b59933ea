package dev.rehearse.links;

import dev.rehearse.system.Deadline;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** One host, asked politely: one request at a time, with a pause between them and for as long as it asks. */
final class PoliteHost {
    private static final long PAUSE_MS = 100;
    private static final long LONGEST_WAIT_MS = 60_000;
    private static final int TRIES = 3;

    /**
     * @param status 0 if there was no answer
     * @param detail where a redirect leads, or why there was no answer
     */
    record Answer(int status, String detail) {}

    private final HttpClient client;
    private final Duration patience;
    private final Map<URI, Answer> answers = new HashMap<>();
    private Deadline quiet = new Deadline(0);
    private int silences;

    PoliteHost(HttpClient client, Duration patience) {
        this.client = client;
        this.patience = patience;
    }

    synchronized Answer ask(URI uri) {
        return answers.computeIfAbsent(uri, this::request);
    }

    private Answer request(URI uri) {
        HttpRequest request = HttpRequest.newBuilder(uri)
                .timeout(patience)
                .header("User-Agent", "Rehearse link check")
                .header("Accept", "*/*")
                .build();
        Answer answer = new Answer(429, "");
        for (int attempt = 1; attempt <= TRIES && quiet.remainingMs() <= LONGEST_WAIT_MS; attempt++) {
            if (silences >= TRIES) {
                return new Answer(0, "was not asked, since its host has stopped answering");
            }
            Deadline.sleep(quiet.remainingMs());
            try {
                HttpResponse<InputStream> response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
                response.body().close();
                silences = 0;
                int status = response.statusCode();
                answer = new Answer(
                        status, response.headers().firstValue("Location").orElse(""));
                Optional<String> retryAfter = response.headers().firstValue("Retry-After");
                boolean again = status == 429 || (status == 503 && retryAfter.isPresent());
                quiet = new Deadline(again ? Math.max(PAUSE_MS, waitMs(retryAfter.orElse("1"))) : PAUSE_MS);
                if (!again) {
                    break;
                }
            } catch (HttpTimeoutException e) {
                silences++;
                return new Answer(0, "did not answer within " + Words.duration(patience.toMillis()));
            } catch (IOException e) {
                return new Answer(
                        0,
                        "cannot be reached: "
                                + (e instanceof ConnectException
                                        ? "there is no such host, or nothing is listening there"
                                        : Causes.of(e)));
            } catch (InterruptedException e) {
                throw new CancellationException("Interrupted");
            }
        }
        return answer;
    }

    /** The header gives seconds or a date. */
    private static long waitMs(String retryAfter) {
        String text = retryAfter.strip();
        if (text.matches("\\d+")) {
            return text.length() > 6 ? 2 * LONGEST_WAIT_MS : Long.parseLong(text) * 1000;
        }
        try {
            return Duration.between(
                            Instant.now(),
                            ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant())
                    .toMillis();
        } catch (DateTimeParseException e) {
            return 1000;
        }
    }
}
