package dev.rehearse.steps.code;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.steps.SavedOutput;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.system.ChildProcess;
import dev.rehearse.system.Deadline;
import dev.rehearse.system.Probes;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code runShell} and {@code runCode} share: starting a program, waiting for it, and judging its output. */
public final class ShellCommand implements TestResource {
    /** A shell adds the number of the signal that ended a program to this. */
    private static final int SIGNALLED = 128;

    private static final List<Field> READY = List.of(
            Field.integer("port", "A port on this machine that it will listen on.")
                    .between(1, 65535),
            Field.part("stdio", "Text that it will print."),
            Field.of("httpGet", Field.Type.URL, "An address that will answer."),
            Field.integer("delayMs", "A fixed time, in milliseconds."));
    private static final List<Field> BACKGROUND =
            List.of(Field.text("name", "A name for it."), Field.group("waitUntil", "When it counts as ready.", READY));

    static final List<Field> FIELDS = Stream.concat(
                    Stream.of(
                            Field.of("args", Field.Type.TEXTS, "Arguments, each passed as one word."),
                            Field.path("workingDirectory", "Where it runs. By default this document's folder."),
                            Field.of("exitCodes", Field.Type.INTEGERS, "The exit codes that pass.")
                                    .signed()
                                    .orElse(0),
                            Field.part("stdio", "Text that it must print."),
                            Field.text("saveAs", "A variable for what it prints."),
                            Field.of(
                                    "background",
                                    Field.Type.ANY,
                                    "true, or {name, waitUntil: {port, stdio, httpGet, delayMs}}: it runs on until the test ends.")),
                    SavedOutput.FIELDS.stream())
            .toList();

    private final ChildProcess process;
    private final String name;
    private final @Nullable Path scratch;

    /** How a command that was left running may end; null for one whose end its step has judged. */
    private @Nullable List<Integer> allowedCodes;

    private ShellCommand(ChildProcess process, String name, @Nullable Path scratch) {
        this.process = process;
        this.name = name;
        this.scratch = scratch;
    }

    /** The name given under {@code background}; empty if there is none. */
    public String name() {
        return name;
    }

    @Override
    public boolean isHandedOn() {
        return !name.isEmpty();
    }

    public ChildProcess process() {
        return process;
    }

    /** Throws an {@link InputException} if {@code background} is malformed, or rules out another field. */
    static void check(Fields fields) {
        if (background(fields).isPresent() && (fields.has("saveAs") || fields.has("path"))) {
            throw new InputException(
                    fields.values().line(),
                    "The step does not wait for the output of a command in the background, so it cannot"
                            + " keep it. Remove “saveAs” and “path”, or “background”.");
        }
    }

    /** Nothing for a command that the step waits for. */
    private static Optional<Fields> background(Fields fields) {
        return fields.value("background")
                .filter(value -> !value.asText().equals("false"))
                .map(value -> value.asText().equals("true") ? Value.Table.EMPTY : value)
                .map(value -> new Fields(FieldCheck.FINAL.table("background", value, BACKGROUND), BACKGROUND));
    }

    /** @param scratch a temporary folder that goes when the program does */
    static void run(StepContext step, List<String> commandLine, @Nullable Path scratch) throws IOException {
        Fields fields = step.fields();
        Optional<Fields> background = background(fields);
        Fields ready = background.map(given -> given.group("waitUntil")).orElse(new Fields(Value.Table.EMPTY, READY));
        if (ready.has("port") && Probes.listens(ready.integer("port"))) {
            throw new StepFailure("Something listens on port " + ready.text("port")
                    + " before the command has started. End that program, or use another port.");
        }
        Path folder =
                step.folder().resolve(fields.optionalText("workingDirectory").orElse("."));
        ChildProcess process =
                ChildProcess.start(commandLine, folder, step.variables().all());
        ShellCommand command = new ShellCommand(
                process, background.flatMap(given -> given.optionalText("name")).orElse(""), scratch);
        step.keep(command);
        try {
            if (background.isPresent()) {
                command.awaitReady(step, ready);
            } else {
                process.input().close();
                command.awaitEnd(step);
            }
        } catch (RuntimeException e) {
            step.release(command);
            throw e;
        }
    }

    private void awaitReady(StepContext step, Fields ready) {
        Optional<String> url = ready.optionalText("httpGet").map(step::url);
        List<TextPattern> printed = Stream.of(ready, step.fields())
                .flatMap(fields -> fields.optionalText("stdio").stream())
                .map(TextPattern::of)
                .toList();
        step.deadline().allow(step.deadline().remainingMs() + ready.integer("delayMs", 0));
        Deadline.sleep(ready.integer("delayMs", 0));
        BooleanSupplier isReady = () -> (!ready.has("port") || Probes.listens(ready.integer("port")))
                && printed.stream().allMatch(text -> text.isIn(process.output()))
                && url.map(Probes::answers).orElse(true);
        if (!step.deadline().await(() -> !process.isAlive() || isReady.getAsBoolean())) {
            throw new StepFailure(
                    "The command was not ready " + step.deadline().within() + ", and was ended." + process.lastWords());
        }
        if (!process.isAlive()) {
            int code = process.awaitExit(step.deadline()).orElse(-1);
            if (code != 0 || !isReady.getAsBoolean()) {
                throw new StepFailure(
                        "The command ended with exit code " + code + " before it was ready." + process.lastWords());
            }
        }
        allowedCodes = step.fields().integers("exitCodes");
    }

    private void awaitEnd(StepContext step) throws IOException {
        Fields fields = step.fields();
        int code = process.awaitExit(step.deadline())
                .orElseThrow(() -> new StepFailure("The command did not finish "
                        + step.deadline().within() + ", and was ended. Raise “timeout”, or run it in the “background”."
                        + process.lastWords()));
        step.result("exitCode", code);
        step.result(
                "stdio",
                Map.of(
                        "stdout",
                        process.stdout().stripTrailing(),
                        "stderr",
                        process.stderr().stripTrailing()));
        if (!fields.integers("exitCodes").contains(code)) {
            throw new StepFailure("The command ended with exit code " + code + ", not "
                    + String.join(" or ", fields.texts("exitCodes")) + "." + process.lastWords());
        }
        if (fields.has("stdio")
                && Stream.of(process.stdout(), process.stderr()).noneMatch(fields.pattern("stdio")::isIn)) {
            throw new StepFailure("The command did not print " + fields.pattern("stdio") + "." + process.lastWords());
        }
        if (!process.output().isBlank()) {
            step.log(process.output().stripTrailing());
        }
        fields.optionalText("saveAs")
                .ifPresent(variable ->
                        step.variables().set(variable, process.stdout().strip()));
        SavedOutput.keep(step, process.stdout());
    }

    /** A command that broke down in the background fails its step. One that another step ended with a signal does not. */
    @Override
    public void finish(StepContext starter, boolean testFailed) {
        List<Integer> allowed = allowedCodes;
        if (allowed != null && !process.isAlive()) {
            allowedCodes = null;
            int code = process.awaitExit(starter.deadline()).orElse(0);
            if (code != 0 && code <= SIGNALLED && !allowed.contains(code)) {
                throw new StepFailure("The command ended in the background with exit code " + code
                        + ". If that is expected, list it under “exitCodes”." + process.lastWords());
            }
        }
    }

    @Override
    public void close() {
        process.close();
        try {
            if (scratch != null) {
                Folders.delete(scratch);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
