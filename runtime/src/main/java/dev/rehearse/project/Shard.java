package dev.rehearse.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.plan.Plan;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One of several equal parts of a plan, for a CI matrix. */
public record Shard(int index, int count) {
    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,4})/(\\d{1,4})");

    /** Reads such as {@code 1/3}, or throws a {@link SetupException}. */
    public static Shard parse(String text) {
        Matcher parts = WRITTEN.matcher(text.strip());
        Shard shard =
                parts.matches() ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))) : null;
        if (shard == null || shard.index < 1 || shard.index > shard.count) {
            throw new SetupException(Words.quote(text)
                    + " is not a shard. Write its number from 1 and how many there are, as in: --shard 2/3");
        }
        return shard;
    }

    /** Tests, or whole series, are dealt out in turn, so that every machine makes the same choice. */
    public Plan of(Plan plan) {
        AtomicInteger dealt = new AtomicInteger();
        Map<String, Integer> ofSeries = new HashMap<>();
        return plan.select(test -> {
            String series = test.series().name();
            int turn = series.isEmpty()
                    ? dealt.getAndIncrement()
                    : ofSeries.computeIfAbsent(series, any -> dealt.getAndIncrement());
            return turn % count == index - 1;
        });
    }

    /** The same on every machine that has the same tests in the same order, and so deals them out alike. */
    public static String digestOf(Plan whole, Project project) {
        String names = whole.tests().stream()
                .map(test -> project.show(test.location().file()) + "#" + test.id()
                        + (test.series().name().isEmpty() ? "" : " in a series"))
                .collect(Collectors.joining("\n"));
        return UUID.nameUUIDFromBytes(names.getBytes(UTF_8)).toString();
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
