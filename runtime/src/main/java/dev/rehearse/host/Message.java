package dev.rehearse.host;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One line of the protocol, which is JSON-RPC 2.0. What its parts hold depends on the method, so they are read later.
 *
 * @param id null in a request that wants no answer
 * @param method empty in an answer
 */
record Message(
        @Nullable String jsonrpc,
        @Nullable Value id,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) String method,
        Value.@Nullable Table params,
        @Nullable Value result,
        @Nullable Value error) {
    private static final String VERSION = "2.0";
    private static final int APPLICATION_ERROR = 1;

    /** Empty for a line that is not a message. */
    static Optional<Message> parse(String line) {
        try {
            return line.contains("\"jsonrpc\"")
                    ? Optional.of(JsonRecords.read(line, Message.class)).filter(message -> message.jsonrpc != null)
                    : Optional.empty();
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    static Message request(int id, String method, Record params) {
        return new Message(VERSION, Value.of(id), method, (Value.Table) JsonRecords.toValue(params), null, null);
    }

    Message answered(@Nullable Object answer) {
        return new Message(VERSION, idOrNull(), "", null, JsonRecords.toValue(answer), null);
    }

    Message refused(String reason) {
        Protocol.Fault fault = new Protocol.Fault(Value.of(APPLICATION_ERROR), reason, null);
        return new Message(VERSION, idOrNull(), "", null, null, JsonRecords.toValue(fault));
    }

    Value idOrNull() {
        return Objects.requireNonNullElse(id, Value.of(null));
    }

    Value.Table paramsOrNone() {
        return Objects.requireNonNullElse(params, Value.Table.EMPTY);
    }

    /** An answer's result, or else its error as a {@link HostFailure}. */
    <T> T resultAs(Class<T> type) {
        if (error != null && !(error instanceof Value.Scalar scalar && scalar.isNull())) {
            Protocol.Fault fault = read(error, Protocol.Fault.class);
            Protocol.SourcePlace place = read(fault.data(), Protocol.SourcePlace.class);
            throw HostFailure.at(
                    Objects.requireNonNullElse(fault.message(), error.asText()), place.file(), place.line());
        }
        if (result == null) {
            throw new HostFailure("The action host answered with neither “result” nor “error”.");
        }
        return read(result, type);
    }

    /** A part that is no object says nothing. */
    private static <T> T read(@Nullable Value part, Class<T> type) {
        try {
            return JsonRecords.read(part instanceof Value.Table table ? table : Value.Table.EMPTY, type);
        } catch (InputException e) {
            throw new HostFailure("The action host's answer cannot be used. " + e.reason());
        }
    }

    String line() {
        return JsonRecords.write(this) + "\n";
    }
}
