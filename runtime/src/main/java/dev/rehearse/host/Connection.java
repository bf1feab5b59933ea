package dev.rehearse.host;

import dev.rehearse.data.JsonRecords;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** One running host. Requests may nest: while the core waits for an answer, it serves the host's own requests. */
final class Connection {
    private static final int POLL_MS = 25;
    private static final int LAST_WORDS = 8;

    private final Pipes pipes;
    private final Map<String, Message> answers = new HashMap<>();
    private final Deque<String> lastErrors = new ArrayDeque<>();
    private boolean strayOutputIsLog;
    private boolean ended;
    private int lastId;

    Connection(Pipes pipes) {
        this.pipes = pipes;
    }

    void logStrayOutput() {
        strayOutputIsLog = true;
    }

    boolean isOpen() {
        return !ended && pipes.isAlive();
    }

    <T> T call(String method, Record params, Class<T> resultType, Caller caller, long timeoutMs) {
        Message request = Message.request(++lastId, method, params);
        pipes.write(request.line());
        lastErrors.clear();
        Message answer;
        try {
            answer = await(request.idOrNull().asText(), caller, timeoutMs);
        } catch (InterruptedException e) {
            end(false);
            Thread.currentThread().interrupt();
            throw new HostFailure("The action was stopped.");
        } catch (RuntimeException e) {
            // Nobody knows what the host is doing now, so the next step gets a new one.
            end(false);
            throw e;
        }
        return answer.resultAs(resultType);
    }

    private Message await(String id, Caller caller, long timeoutMs) throws InterruptedException {
        long start = System.nanoTime();
        long restedBefore = caller.restedMs();
        while (!answers.containsKey(id)) {
            caller.whileWaiting();
            if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)
                    > timeoutMs + caller.restedMs() - restedBefore) {
                throw new HostFailure("The action did not finish within " + Words.duration(timeoutMs)
                        + ", so its host was ended. If it needs longer, give the step a longer timeout.");
            }
            Optional<Pipes.Line> line = pipes.next(POLL_MS);
            if (line.isPresent()) {
                take(line.get(), caller);
            } else if (ended || pipes.isDrained()) {
                throw new HostFailure("The action host ended" + (ended ? "" : " with exit code " + pipes.exitCode())
                        + " before the action finished." + lastWords());
            }
        }
        return Objects.requireNonNull(answers.remove(id));
    }

    private String lastWords() {
        return lastErrors.isEmpty() ? "" : " It printed:\n" + String.join("\n", lastErrors);
    }

    private void take(Pipes.Line line, Caller caller) {
        Optional<Message> parsed = line.source() == Pipes.Source.OUTPUT ? Message.parse(line.text()) : Optional.empty();
        if (parsed.isEmpty()) {
            printed(line, caller);
            return;
        }
        Message message = parsed.get();
        switch (message.method()) {
            case "" -> answers.put(message.idOrNull().asText(), message);
            case "log" ->
                caller.log(JsonRecords.read(message.paramsOrNone(), Protocol.LogLine.class)
                        .text());

            case "endChildren" -> {
                pipes.endChildren();
                pipes.write(message.answered(null).line());
            }
            default -> serve(message, caller);
        }
    }

    private void printed(Pipes.Line line, Caller caller) {
        String text = line.text().substring(0, Math.min(line.text().length(), Limits.CAPTURED_CHARS));
        if (line.source() == Pipes.Source.OUTPUT && !strayOutputIsLog) {
            throw new HostFailure("The action host printed " + Words.quote(text)
                    + " on its standard output, which is only for protocol messages."
                    + " Print to standard error, or send a “log” message.");
        }
        caller.log(text);
        lastErrors.addLast(text);
        if (lastErrors.size() > LAST_WORDS) {
            lastErrors.removeFirst();
        }
    }

    private void serve(Message request, Caller caller) {
        Message reply;
        try {
            reply = request.answered(caller.answer(request.method(), request.paramsOrNone()));
        } catch (RuntimeException e) {
            if (request.id() == null) {
                throw e;
            }
            reply = request.refused(Causes.of(e));
        }
        if (request.id() != null) {
            pipes.write(reply.line());
        }
    }

    void end(boolean politely) {
        ended = true;
        pipes.end(politely);
    }
}
