package dev.rehearse.recorder.dryrun;

import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Chooses the recorded answer for each request of a dry run, and keeps what the replay sent for comparing. */
final class Answers {
    /** A page that asks again as soon as it has an answer would otherwise never rest. */
    private static final int MOST_REPEATS = 5;

    /** @param telling whether it shows what the app made of the entry */
    private record Sent(
            int serial,
            boolean telling,
            String method,
            String url,
            String body,
            @Nullable Exchange answeredBy) {}

    private final List<Exchange> recorded;
    private final RunComparison comparison;
    private final IdentityHashMap<Exchange, Integer> uses = new IdentityHashMap<>();
    private final List<Sent> sent = new ArrayList<>();
    private int serial;

    Answers(List<Exchange> recorded, RunComparison comparison) {
        this.recorded = recorded;
        this.comparison = comparison;
    }

    /** Notes that the replay has come to an entry. */
    void reach(int entry) {
        if (entry != serial) {
            serial = entry;
            uses.replaceAll((exchange, times) -> 1);
        }
    }

    /** Empty for a request that the recording cannot answer. */
    Optional<Exchange> answer(String method, String url, String body, boolean telling) {
        List<Exchange> sameMethod =
                recorded.stream().filter(each -> each.method().equals(method)).toList();
        List<Exchange> sameAddress =
                firstFound(sameMethod, each -> each.url().equals(url), each -> comparison.areAlike(each.url(), url));
        // One with another body is answered all the same, so that the steps after it can still be tried.
        Optional<Exchange> chosen = inOrder(firstFound(sameAddress, each -> hasBody(each, body), each -> true))
                .filter(each -> uses.merge(each, 1, Integer::sum) <= MOST_REPEATS);
        sent.add(new Sent(serial, telling, method, url, body, chosen.orElse(null)));
        return chosen;
    }

    private boolean hasBody(Exchange exchange, String body) {
        return exchange.sent().isEmpty() || body.isEmpty() || comparison.areAlike(exchange.sent(), body);
    }

    private static List<Exchange> firstFound(
            List<Exchange> all, Predicate<Exchange> best, Predicate<Exchange> otherwise) {
        List<Exchange> found = all.stream().filter(best).toList();
        return found.isEmpty() ? all.stream().filter(otherwise).toList() : found;
    }

    /** What the server said at this point of the recording, or else last before it, or else first after it. */
    private Optional<Exchange> inOrder(List<Exchange> candidates) {
        List<Exchange> answered = firstFound(candidates, each -> !each.lacksAnswer(), each -> true);
        return answered.stream()
                .filter(each -> Math.max(1, each.serial()) == serial && !uses.containsKey(each))
                .findFirst()
                .or(() -> answered.stream()
                        .filter(each -> each.serial() <= serial)
                        .reduce((earlier, later) -> later))
                .or(() -> answered.stream().findFirst());
    }

    /**
     * How what the replay sent differs from what the writer's app sent after an entry.
     *
     * @param hide takes the secrets out of a body before it is cut into words
     */
    Optional<String> differenceAt(IntPredicate isEntry, UnaryOperator<String> hide) {
        List<Exchange> expected = recorded.stream()
                .filter(each -> isEntry.test(each.serial()) && each.expected())
                .toList();
        for (Exchange wanted : expected) {
            List<Sent> toThere = sent.stream()
                    .filter(each -> each.method.equals(wanted.method()) && comparison.areAlike(each.url, wanted.url()))
                    .toList();
            if (!isSuperseded(wanted, expected) && toThere.stream().noneMatch(each -> hasBody(wanted, each.body))) {
                return Optional.of(describe(wanted, toThere, hide));
            }
        }
        return sent.stream()
                .filter(each -> isEntry.test(each.serial) && each.telling && isUnknown(each, expected))
                .findFirst()
                .map(each -> "The replay sent " + nameOf(each.method, each.url)
                        + ", which the app did not send like that when you did this.");
    }

    /** An app that saves while one types sends many states, of which a replay need only send the last. */
    private static boolean isSuperseded(Exchange one, List<Exchange> expected) {
        return expected.subList(expected.indexOf(one) + 1, expected.size()).stream()
                .anyMatch(later -> later.method().equals(one.method())
                        && nameOf("", later.url()).equals(nameOf("", one.url())));
    }

    private boolean isUnknown(Sent request, List<Exchange> expected) {
        Predicate<Exchange> sameAddress =
                each -> each.method().equals(request.method) && comparison.areAlike(each.url(), request.url);
        return recorded.stream().filter(sameAddress).noneMatch(each -> hasBody(each, request.body))
                && expected.stream().noneMatch(sameAddress);
    }

    private String describe(Exchange wanted, List<Sent> toThere, UnaryOperator<String> hide) {
        String start = "When you did this, the app sent " + nameOf(wanted.method(), wanted.url());
        Optional<Sent> nearest =
                toThere.stream().min(Comparator.comparingInt(each -> Math.abs(each.serial - wanted.serial())));
        if (nearest.isEmpty()) {
            return start + ". In the replay it did not.";
        }
        List<String> parts = comparison.differingParts(hide.apply(wanted.sent()), hide.apply(nearest.get().body));
        return start + " with " + Words.quote(parts.get(0)) + ". In the replay it sent " + Words.quote(parts.get(1))
                + ".";
    }

    /** A request up to an entry whose answer the recording has only in part, so that the page may have gone another way. */
    Optional<String> gapUpTo(int entry) {
        return sent.stream()
                .filter(each -> each.serial <= entry && each.answeredBy != null && each.answeredBy.lacksAnswer())
                .findFirst()
                .map(each -> "The answer to " + nameOf(each.method, each.url) + " could not be kept.");
    }

    /** Without the query, which may be long and hold tokens. */
    private static String nameOf(String method, String url) {
        return method + " " + url.replaceFirst("^\\w+://[^/]*", "").replaceFirst("\\?.*", "");
    }
}
