package dev.rehearse.steps.screenshot;

import com.microsoft.playwright.Frame;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Target;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a picture or a video must not show: the run's secrets, and targets that are masked or blurred. */
public record Concealment(List<String> secrets, List<Target> masked, List<Target> blurred) {
    private static final int HASH_BASE = 1_000_003;

    /** The shortest line of a longer secret that is hidden by itself. */
    private static final int TELLING_LINE = 8;

    Stream<Target> targets() {
        return Stream.concat(masked.stream(), blurred.stream());
    }

    /** The request for a frame's script. */
    public Value.Table in(Frame frame) {
        return request(frame.parentFrame() == null);
    }

    /** A target that names a frame is hidden in every inner frame, since a frame's script cannot tell which it is in. */
    public Value.Table request(boolean outermost) {
        return Value.Table.EMPTY
                .with("prints", prints())
                .with(
                        "covered",
                        Stream.concat(covered(masked, "mask", outermost), covered(blurred, "blur", outermost))
                                .toList());
    }

    private static Stream<Map<String, Object>> covered(List<Target> targets, String look, boolean outermost) {
        return targets.stream()
                .filter(target -> Query.frames(target).isEmpty() == outermost)
                .map(target -> Map.of("target", Query.inPage(target), "look", look));
    }

    /** Lengths and hashes, by which a page finds a secret that it shows without being handed any. */
    private List<List<Integer>> prints() {
        return secrets.stream()
                .flatMap(secret ->
                        Stream.concat(Stream.of(secret), secret.lines().filter(line -> line.length() >= TELLING_LINE)))
                .map(secret -> secret.strip().replaceAll("[\\s\\h\\v]", " "))
                .distinct()
                .map(text -> List.of(text.length(), text.chars().reduce(0, (hash, c) -> hash * HASH_BASE + c)))
                .toList();
    }
}
