package dev.rehearse.compat.docdetective;

import static dev.rehearse.plan.Written.step;

import dev.rehearse.data.Value;
import dev.rehearse.format.UnsupportedStep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Translates screenshots, recordings and annotations. */
final class MediaSteps {
    private static final List<String> MARKED = List.of("outline", "arrow", "badge", "callout", "blur");
    private static final double MAX_VARIATION = 0.05;
    private static final Value THRESHOLD = Value.Scalar.bare("0.0005", 0);

    private static final int USUAL_TIMEOUT_MS = 5000;
    private static final int MOST_FPS = 50;

    private final Reading reading;
    private final Elements elements;
    private final Map<String, Value.Table> added = new HashMap<>();
    private boolean mayBeRecording;

    MediaSteps(Reading reading) {
        this.reading = reading;
        elements = new Elements(reading);
    }

    private Value.Table withPath(Value payload, String extension) {
        Value.Table given =
                Boolean.TRUE.equals(payload.toJava()) ? Value.Table.EMPTY : Reading.longForm(payload, "path");
        boolean unnamed =
                !given.has("path") && (reading.isForeign() || given.entries().isEmpty() || given.has("directory"));
        if (given.text("path").orElse("").matches("(?is)https?://.*")) {
            throw new UnsupportedStep("A baseline at an address is");
        }
        return reading.withOnePath(unnamed ? given.with("path", reading.unnamedFile(extension)) : given);
    }

    List<Value.Table> screenshot(Value payload) {
        Value.Table own = reading.without(withPath(payload, ".png"), "sourceIntegration");
        own = own.with(
                "crop",
                own.get("crop")
                        .map(crop -> crop instanceof Value.Items ? crop : elements.target(crop))
                        .orElse(null));
        own = withPatienceFor(own.list("annotations"), own);
        own = own.with("annotations", own.has("annotations") ? annotations(own.list("annotations")) : null);
        if (reading.config().exists()) {
            own = Reading.orElse(own, "maxVariation", MAX_VARIATION);
            own = own.has("sensitivity") ? own : Reading.orElse(own, "threshold", THRESHOLD);
        }
        return List.of(step("screenshot", payload instanceof Value.Table given && given.equals(own) ? given : own));
    }

    /** A native step has one time limit for all of its elements, so it gets the longest that one of them asks for. */
    private static Value.Table withPatienceFor(List<Value> annotations, Value.Table fields) {
        return annotations.stream()
                .flatMap(one ->
                        one instanceof Value.Table table ? MARKED.stream().map(table::table) : Stream.empty())
                .flatMap(target -> target.text("timeout").stream())
                .filter(millis -> millis.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .filter(millis -> millis > USUAL_TIMEOUT_MS)
                .max(Comparator.naturalOrder())
                .map(millis -> Reading.orElse(fields, "timeout", millis))
                .orElse(fields);
    }

    /** Notes that steps which are written elsewhere may have started a video. */
    void mayBeRecording() {
        mayBeRecording = true;
    }

    /** Doc Detective skips a {@code stopRecord} for which there is no video, as after {@code record: false}. */
    boolean hasNothingToStop() {
        return reading.isForeign() && !mayBeRecording;
    }

    List<Value.Table> record(Value payload) {
        mayBeRecording = true;
        Value.Table own = reading.without(withPath(payload, ".mp4"), "verify");
        own = Reading.orElse(
                        own,
                        "fps",
                        own.table("engine").get("fps").map(this::possibleRate).orElse(null))
                .with("engine", null);
        if (own.text("overwrite").orElse("").equals("aboveVariation")) {
            own = Reading.orElse(own.with("overwrite", null), "checkpoints", true);
        }
        return List.of(step("record", own));
    }

    private Value possibleRate(Value fps) {
        if (fps.toJava() instanceof Number rate && rate.doubleValue() > MOST_FPS) {
            reading.warn(
                    fps,
                    "More than " + MOST_FPS + " frames a second are unsupported, so the video has " + MOST_FPS + ".");
            return Value.of(MOST_FPS);
        }
        return fps;
    }

    /** An update is the annotation of that id again, with its changes. */
    List<Value.Table> annotate(Value payload) {
        if (!(payload instanceof Value.Table given) || !(given.has("add") || given.has("update"))) {
            return List.of(step("annotate", payload));
        }
        List<Value> all = new ArrayList<>(given.list("add"));
        given.tables("add").forEach(one -> one.text("id").ifPresent(id -> added.put(id, one)));
        for (Value.Table update : given.tables("update")) {
            boolean whole = update.has("text") || MARKED.stream().anyMatch(update::has);
            Value.Table earlier = added.getOrDefault(update.text("id").orElse(""), Value.Table.EMPTY);
            all.add(whole ? update : earlier.withAll(update));
        }
        Object add = given.has("update") || given.get("add").orElseThrow() instanceof Value.Items
                ? annotations(all)
                : annotation(all.get(0));
        return List.of(step(
                "annotate", withPatienceFor(all, given).with("update", null).with("add", add)));
    }

    private List<Value> annotations(List<Value> written) {
        return written.stream().map(this::annotation).toList();
    }

    private Value annotation(Value written) {
        if (!(written instanceof Value.Table given)) {
            return written;
        }
        Value.Table style = given.table("style");
        reading.without(
                style,
                style.only(key -> !key.equals("color")).entries().keySet().toArray(String[]::new));
        Value.Table own = reading.without(given.only(key -> !key.matches("style|track")), "transition", "duration");
        own = Reading.orElse(own, "color", style.get("color").orElse(null));
        if (own.get("text").orElse(null) instanceof Value.Table place) {
            // Doc Detective's text names a place, and has its words in the label.
            own = Reading.orElse(own, "position", place.get("position").orElse(null));
            reading.without(
                    place,
                    place.only(key -> !key.equals("position"))
                            .entries()
                            .keySet()
                            .toArray(String[]::new));
            own = own.with("text", own.text("label").orElse("")).with("label", null);
        }
        own = own.get("position").orElse(null) instanceof Value.Table ? reading.without(own, "position") : own;
        for (String kind : MARKED) {
            Value target = own.get(kind).map(elements::target).orElse(null);
            if (target instanceof Value.Table table) {
                boolean all = kind.equals("blur") || Reading.isOn(given, "all");
                target = table.only(key -> !key.equals("timeout")
                        && !(all && key.equals("nth") && !given.table(kind).has(key)));
            }
            own = own.with(kind, target);
        }
        return own;
    }
}
