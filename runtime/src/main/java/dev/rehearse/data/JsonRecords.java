package dev.rehearse.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the records that programs exchange. What people write is a {@link Value} instead, which a record may
 * hold.
 *
 * <p>Unknown names are passed over, so that a newer program may add some. A component that is absent or null becomes
 * null only if it is {@link Nullable}: otherwise a text, a list, a map or a table is empty, a number is 0, a flag is off,
 * and anything else is a fault. A null component is not written.
 */
public final class JsonRecords {
    /** Making it takes a fifth of a second, which commands that exchange nothing are spared. */
    private static final class Shared {
        static final ObjectMapper MAPPER = RecordMapping.newMapper();
    }

    private JsonRecords() {}

    /** Throws an {@link InputException} for text that is no JSON, or not of this type. */
    public static <T> T read(String json, Class<T> type) {
        try {
            T read = Shared.MAPPER.readValue(json, type);
            if (read == null) {
                throw new InputException(1, "There is nothing here but null.");
            }
            return read;
        } catch (JsonProcessingException e) {
            throw new InputException(
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(), reason(e));
        }
    }

    private static String reason(JsonProcessingException error) {
        if (error.getCause() instanceof InputException cause) {
            return cause.reason();
        }
        if (error instanceof JsonMappingException mismatch && !(error.getCause() instanceof JsonProcessingException)) {
            return mismatch.getPath().stream()
                            .map(JsonMappingException.Reference::getFieldName)
                            .filter(Objects::nonNull)
                            .reduce((outer, inner) -> inner)
                            .map(Words::quote)
                            .orElse("The content")
                    + " is missing, or is not what is expected there.";
        }
        return "This is not valid JSON.";
    }

    /** Like {@link #read(String, Class)}, for a part of a message whose type was not known at first. */
    public static <T> T read(Value value, Class<T> type) {
        try {
            return read(Json.write(value), type);
        } catch (InputException e) {
            throw new InputException(e.reason());
        }
    }

    /** On one line. */
    public static String write(@Nullable Object value) {
        try {
            return Shared.MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Indented, with a final line feed. */
    public static String pretty(Object value) {
        try {
            return Shared.MAPPER.writer(Json.indenting()).writeValueAsString(value) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Value toValue(@Nullable Object value) {
        return Json.read(write(value));
    }

    /** Does the work that the first writing of a type would do, for a thread that has time for it now. */
    public static void prepareToWrite(Class<?>... types) {
        Stream.of(types).forEach(Shared.MAPPER::writerFor);
    }

    /** Like {@link #prepareToWrite}, for reading. */
    public static void prepareToRead(Class<?>... types) {
        Stream.of(types).forEach(Shared.MAPPER::readerFor);
    }
}
