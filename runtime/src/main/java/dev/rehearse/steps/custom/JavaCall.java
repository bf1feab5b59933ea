package dev.rehearse.steps.custom;

import dev.rehearse.data.JsonRecords;
import dev.rehearse.data.Value;
import dev.rehearse.spi.ActionCall;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a Java action the same calls that a host has. */
record JavaCall(HostCall call, Value.Table given) implements ActionCall {
    private @Nullable Object ask(String method, Map<String, ?> params) {
        return JsonRecords.toValue(call.answer(method, (Value.Table) Value.of(params)))
                .toJava();
    }

    @Override
    public Map<String, @Nullable Object> params() {
        Map<String, @Nullable Object> params = new LinkedHashMap<>();
        given.entries().forEach((name, value) -> params.put(name, value.toJava()));
        return params;
    }

    @Override
    public Path file() {
        return call.step().step().location().file();
    }

    @Override
    public int line() {
        return call.step().step().location().line();
    }

    @Override
    public void log(String text) {
        call.log(text);
    }

    @Override
    public void skip() {
        call.step().skip("The action skipped itself.");
    }

    @Override
    public Optional<String> variable(String name) {
        return call.step().variables().get(name);
    }

    @Override
    public void setVariable(String name, String value) {
        call.step().variables().set(name, value);
    }

    @Override
    public void step(Map<String, ?> step) {
        ask("step", Map.of("step", step));
    }

    @Override
    public @Nullable Object evaluate(String script, Object... arguments) {
        return ask("evaluate", Map.of("script", script, "args", Arrays.asList(arguments)));
    }

    @Override
    public String text(Object target) {
        return String.valueOf(ask("text", Map.of("target", target)));
    }

    @Override
    public int count(Object target) {
        return Value.of(ask("find", Map.of("target", target))).asList().size();
    }
}
