package dev.rehearse.compat.docdetective;

import static dev.rehearse.plan.Written.fields;
import static dev.rehearse.plan.Written.step;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Translates the actions that open a page or act in it. Each gives one step, or the parts of one. */
final class PageSteps {
    private static final int VIEW_WIDTH = 1280;
    private static final int VIEW_HEIGHT = 720;
    private static final List<Field> POINT = List.of(
            Field.of("x", Field.Type.NUMBER, "").signed().needed(),
            Field.of("y", Field.Type.NUMBER, "").signed().needed());
    private static final List<Field> SWIPE = List.of(
            Field.choice("direction", "", "up", "down", "left", "right"),
            Field.of("distance", Field.Type.NUMBER, "").between(0, 1).orElse(0.5),
            Field.integer("duration", ""),
            Field.group("from", "", POINT),
            Field.group("to", "", POINT));
    private static final List<Field> READY = Stream.of("networkIdleTime", "domIdleTime", "find")
            .map(name -> Field.of(name, Field.Type.ANY, ""))
            .toList();

    private final Reading reading;
    private final Elements elements;
    private Value.Table lastFound = fields("selector", ":focus");

    PageSteps(Reading reading) {
        this.reading = reading;
        elements = new Elements(reading);
    }

    List<Value.Table> goTo(Value payload) {
        Value.Table given = Addresses.complete(Reading.longForm(payload, "url"), reading);
        List<Value.Table> parts = new ArrayList<>();
        Stream.of("newTab", "newWindow")
                .filter(key -> Reading.isOn(given, key))
                .findFirst()
                .ifPresent(key -> {
                    Optional<String> name = given.table(key)
                            .text("name")
                            .or(() -> given.text(key).filter(text -> !text.matches("true|\\{.*")));
                    parts.add(step("tab", fields("open", true, "name", name)));
                });
        Value.Table own = given.only(key -> !key.matches("newTab|newWindow"));
        if (!(given.get("waitUntil").orElse(null) instanceof Value.Table ready)) {
            parts.add(step("goTo", own));
            return parts;
        }
        FieldCheck.FINAL.table("waitUntil", ready, READY);
        Value timeout = given.get("timeout").orElse(Value.of(30_000));
        parts.add(step("goTo", own.with("waitUntil", null)));
        if (ready.text("networkIdleTime").isPresent()) {
            parts.add(step("wait", fields("networkIdle", true, "timeout", timeout)));
        }
        ready.get("find")
                .ifPresent(
                        target -> parts.add(step("find", Reading.orElse(elements.within(target), "timeout", timeout))));
        return parts;
    }

    List<Value.Table> find(Value payload) {
        Value.Table given = elements.within(payload);
        Value.Table target = given.only(Target::isField);
        lastFound = target;
        List<Value.Table> parts =
                new ArrayList<>(List.of(step("find", given.only(key -> !key.matches("moveTo|click|type")))));
        if (Reading.isOn(given, "moveTo")) {
            parts.add(step("hover", target));
        }
        if (Reading.isOn(given, "click")) {
            Value click = given.get("click").orElseThrow();
            parts.add(step(
                    "click",
                    click.asText().equals("true") ? target : target.withAll(Reading.longForm(click, "button"))));
        }
        given.get("type").ifPresent(keys -> parts.add(step("type", target.withAll(Reading.longForm(keys, "keys")))));
        return parts;
    }

    /** Without an element it means the one that was found last. */
    List<Value.Table> click(Value payload) {
        Value.Table given = Boolean.TRUE.equals(payload.toJava()) ? lastFound : elements.within(payload);
        return List.of(step(
                "click", reading.isForeign() && Target.within(given).isEmpty() ? lastFound.withAll(given) : given));
    }

    List<Value.Table> type(Value payload) {
        Value.Table given = elements.within(Reading.longForm(payload, "keys"));
        List<Value.Table> parts = new ArrayList<>(List.of(step("type", given.with("waitUntil", null))));
        Value.Table ready = given.table("waitUntil");
        FieldCheck.FINAL.table("waitUntil", ready, READY);
        ready.get("find")
                .ifPresent(target ->
                        parts.add(step("find", elements.within(target).withAll(given.only("timeout"::equals)))));
        if (ready.text("networkIdleTime").isPresent()) {
            parts.add(step("wait", fields("networkIdle", true)));
        }
        return parts;
    }

    List<Value.Table> dragAndDrop(Value payload) {
        if (!(payload instanceof Value.Table given)) {
            return List.of(step("dragAndDrop", payload));
        }
        Value.Table own = given.with("duration", null);
        for (String end : List.of("source", "target")) {
            Value target = given.get(end).map(elements::target).orElse(null);
            if (target instanceof Value.Table table && table.has("timeout")) {
                own = Reading.orElse(own, "timeout", table.get("timeout").orElseThrow());
                target = table.with("timeout", null);
            }
            own = own.with(end, target);
        }
        return List.of(step("dragAndDrop", own));
    }

    /** A finger that moves up scrolls the page down. */
    List<Value.Table> swipe(Value payload) {
        Fields given =
                new Fields(FieldCheck.FINAL.table("swipe", Reading.longForm(payload, "direction"), SWIPE), SWIPE);
        if (given.has("from") && given.has("to")) {
            ToLongFunction<String> moved = axis -> Math.round(
                    given.group("from").number(axis) - given.group("to").number(axis));
            return List.of(step("scroll", fields("x", moved.applyAsLong("x"), "y", moved.applyAsLong("y"))));
        }
        String direction = given.optionalText("direction")
                .orElseThrow(
                        () -> new InputException(payload.line(), "“swipe” needs “direction”, or “from” and “to”."));
        boolean upright = direction.matches("up|down");
        long pixels = Math.round(given.number("distance") * (upright ? VIEW_HEIGHT : VIEW_WIDTH));
        return List.of(step("scroll", fields(upright ? "y" : "x", direction.matches("up|left") ? pixels : -pixels)));
    }
}
