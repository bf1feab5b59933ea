package dev.rehearse.host;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One line of the protocol, which is JSON-RPC 2.0. */
record Message(Value.Table fields) {
    private static final int APPLICATION_ERROR = 1;

    /** Empty for a line that is not a message. */
    static Optional<Message> parse(String line) {
        try {
            return line.contains("\"jsonrpc\"") && Json.read(line) instanceof Value.Table table && table.has("jsonrpc")
                    ? Optional.of(new Message(table))
                    : Optional.empty();
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    static Message request(int id, String method, Map<String, ?> params) {
        return new Message(envelope(id).with("method", method).with("params", params));
    }

    Message answered(@Nullable Object result) {
        return new Message(envelope(id()).with("result", Value.of(result)));
    }

    Message refused(String reason) {
        return new Message(envelope(id()).with("error", Map.of("code", APPLICATION_ERROR, "message", reason)));
    }

    private static Value.Table envelope(Object id) {
        return Value.Table.EMPTY.with("jsonrpc", "2.0").with("id", id);
    }

    Value id() {
        return fields.get("id").orElse(Value.of(null));
    }

    /** Empty in an answer. */
    Optional<String> method() {
        return fields.text("method");
    }

    Value.Table params() {
        return fields.table("params");
    }

    /** An answer's result, or else its error as a {@link HostFailure}. */
    Value.Table result() {
        if (fields.text("error").isPresent()) {
            Value.Table error = fields.table("error");
            throw failure(error.text("message").or(() -> fields.text("error")).orElseThrow(), error.table("data"));
        }
        if (!fields.has("result")) {
            throw new HostFailure("The action host answered with neither “result” nor “error”.");
        }
        return fields.table("result");
    }

    static HostFailure failure(String message, Value.Table place) {
        String line =
                place.text("line").filter(text -> text.matches("\\d{1,9}")).orElse("0");
        return new HostFailure(message, place.text("file").orElse(""), Integer.parseInt(line));
    }

    String line() {
        return Json.write(fields) + "\n";
    }
}
