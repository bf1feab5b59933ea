package dev.rehearse.steps.custom;

import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.TimeoutError;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.data.Json;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.data.Value;
import dev.rehearse.host.Caller;
import dev.rehearse.host.Host;
import dev.rehearse.host.HostFailure;
import dev.rehearse.host.Offer;
import dev.rehearse.host.Protocol;
import dev.rehearse.plan.Step;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One step's dealings with hosts: it sends their requests, keeps their log and answers their calls back. */
public final class HostCall implements Caller {
    private static final long PUMP_EVERY_MS = 50;
    private static final long AHEAD_MS = 5000;

    private final StepContext step;
    private final PageCalls page;
    private final Map<String, Function<Value.Table, @Nullable Object>> methods = new TreeMap<>();
    private Deadline nextPump = new Deadline(PUMP_EVERY_MS);
    private long logged;
    private long restedMs;

    public HostCall(StepContext step) {
        this.step = step;
        page = new PageCalls(step, Hosts.of(step).elements());
        answering(
                "getVariable",
                Callbacks.Variable.class,
                asked -> step.variables().get(asked.name()).orElse(null));
        answering("setVariable", Callbacks.Variable.class, given -> {
            step.variables().set(given.name(), given.value());
            return null;
        });
        answering(
                "step",
                Callbacks.Perform.class,
                asked -> perform(step.catalogue().read(asked.step(), step.step().location())));
        answering("evaluate", Callbacks.Evaluate.class, page::evaluate);
        answering("text", Callbacks.Lookup.class, page::text);
        answering("find", Callbacks.Lookup.class, page::find);
        answering("act", Callbacks.Act.class, page::act);
        answering("screenshot", Callbacks.Nothing.class, nothing -> page.screenshot());
        answering("tabs", Callbacks.Nothing.class, nothing -> page.tabs());
        answering("cookies", Callbacks.ChangeCookies.class, page::cookies);
    }

    StepContext step() {
        return step;
    }

    /** Answers one more kind of call, or answers it differently. */
    public <T extends Record> HostCall answering(String method, Class<T> type, Function<T, @Nullable Object> answer) {
        methods.put(method, params -> answer.apply(JsonRecords.read(params, type)));
        return this;
    }

    /** Does a step for the action. Its time is not the action's, since it has its own limit and may be paused. */
    public Value.Table perform(Step part) {
        long start = System.nanoTime();
        try {
            return step.perform(part);
        } finally {
            restedMs += TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        }
    }

    public Offer offerOf(Host host) {
        return explained(() -> host.offer(this));
    }

    public List<String> problemsOf(Offer offer) {
        return offer.problems().values().stream()
                .map(problem -> problem.shownFrom(step.project().root()))
                .toList();
    }

    public Offer load(Host host, Record what) {
        return explained(() -> host.load(what, this));
    }

    /** Runs an action, and gives the step its verdict. */
    public void run(Host host, String action, Value.Table params) {
        Location at = step.step().location();
        Protocol.Run request = new Protocol.Run(action, params, new Protocol.StepPlace(at.file(), at.line()));
        Protocol.Outcome outcome = ask(host, "run", request, Protocol.Outcome.class);
        Optional.ofNullable(outcome.name()).ifPresent(step::rename);
        outcome.outputs().entries().forEach(step::result);
        Optional<String> message = Optional.ofNullable(outcome.message());
        switch (outcome.status()) {
            case "pass" -> {}
            case "skip" -> step.skip(message.orElse("The action skipped itself."));
            case "fail" -> throw new StepFailure(message.orElse("The action failed, and gave no reason."));
            default ->
                throw new StepFailure("The action host answered with "
                        + (outcome.status().isEmpty() ? "no status" : "the status " + Words.quote(outcome.status()))
                        + ". Its result needs a “status” of pass, skip or fail.");
        }
    }

    /** The built-in selector that a custom prefix stands for. */
    public String select(Host host, String prefix, String value) {
        Protocol.Selected selected = ask(host, "select", new Protocol.Select(prefix, value), Protocol.Selected.class);
        return Optional.ofNullable(selected.query())
                .map(query -> "script/root => (" + query + ")(root, " + Json.write(value) + ")")
                .or(() -> Optional.ofNullable(selected.selector()))
                .orElseThrow(() -> new StepFailure("The selector prefix " + Words.quote(prefix)
                        + " gave no selector for " + Words.quote(value) + "."));
    }

    private <T> T ask(Host host, String method, Record params, Class<T> resultType) {
        return explained(() ->
                host.call(method, params, resultType, this, step.deadline().allowedMs()));
    }

    private <T> T explained(Supplier<T> work) {
        try {
            return work.get();
        } catch (HostFailure e) {
            throw new StepFailure(e.shownFrom(step.project().root()));
        }
    }

    @Override
    public void log(String text) {
        boolean hadRoom = logged <= Limits.CAPTURED_CHARS;
        logged += text.length() + 1;
        if (hadRoom) {
            step.log(
                    logged <= Limits.CAPTURED_CHARS
                            ? text
                            : "[The log was cut here: it is over the limit of " + Limits.CAPTURED_CHARS
                                    + " characters.]");
        }
    }

    @Override
    public @Nullable Object answer(String method, Value.Table params) {
        Function<Value.Table, @Nullable Object> answer = methods.get(method);
        if (answer == null) {
            throw new InputException("Rehearse has no method " + Words.quote(method) + ". "
                    + Words.didYouMean(method, methods.keySet()));
        }
        step.deadline().allow(step.deadline().allowedMs());
        try {
            return answer.apply(params);
        } catch (PlaywrightException e) {
            throw new StepFailure(
                    e instanceof TimeoutError
                            ? "The element could not be used. " + BrowserErrors.obstacle(e)
                            : BrowserErrors.reason(e));
        }
    }

    /** The host's own time limit applies here, so the step's is kept ahead of it. */
    @Override
    public void whileWaiting() {
        step.deadline().allow(AHEAD_MS);
        if (nextPump.isOver()) {
            step.sessions().currentIfOpen().ifPresent(session -> session.pump(0));
            nextPump = new Deadline(PUMP_EVERY_MS);
        }
    }

    @Override
    public long restedMs() {
        return restedMs;
    }
}
