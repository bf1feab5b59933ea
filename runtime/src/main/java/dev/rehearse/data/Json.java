package dev.rehearse.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.rehearse.text.InputException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON. Comments and trailing commas are accepted, since hand-written files have them. */
public final class Json {
    private static final JsonFactory FACTORY = newFactory();

    private final JsonParser parser;
    private final int firstLine;
    private int values;

    private Json(JsonParser parser, int firstLine) {
        this.parser = parser;
        this.firstLine = firstLine;
    }

    static JsonFactory newFactory() {
        return JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build();
    }

    /** The value that begins at a parser's current token. */
    static Value valueAt(JsonParser parser) throws IOException {
        Json json = new Json(parser, 1);
        return json.value(json.line(), 0);
    }

    public static Value read(String text) {
        return read(text, 1);
    }

    /** Reads text that begins on the given line of its file, or throws an {@link InputException}. */
    public static Value read(String text, int firstLine) {
        try (JsonParser parser = parser(text)) {
            Json json = new Json(parser, firstLine);
            if (parser.nextToken() == null) {
                throw new InputException(firstLine, "There is no JSON here. Write an object, such as {}.");
            }
            Value value = json.value(json.line(), 0);
            if (parser.nextToken() != null) {
                throw new InputException(json.line(), "More text follows the end of the JSON. Check the braces.");
            }
            return value;
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null
                    ? firstLine
                    : firstLine + e.getLocation().getLineNr() - 1;
            String cause =
                    e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ starting) at.*|: enable `.*", "");
            throw new InputException(
                    line,
                    "This is not valid JSON: " + cause + ". "
                            + Typography.advice(text).orElse("Check the quotes, commas and braces."));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static JsonParser parser(String text) throws IOException {
        return FACTORY.createParser(Typography.plainSpaces(text));
    }

    private int line() {
        return firstLine + parser.currentTokenLocation().getLineNr() - 1;
    }

    private Value value(int line, int depth) throws IOException {
        DataLimits.check(line, depth, ++values);
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Value> entries = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                int keyLine = line();
                parser.nextToken();
                DataLimits.putOnce(entries, key, value(keyLine, depth + 1));
            }
            return new Value.Table(entries, line);
        }
        if (token == JsonToken.START_ARRAY) {
            List<Value> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(line(), depth + 1));
            }
            return new Value.Items(items, line);
        }
        return new Value.Scalar(parser.getText(), token != JsonToken.VALUE_STRING, line);
    }

    /** Anything that {@link Value#of} converts, on one line. */
    public static String write(@Nullable Object value) {
        return write(Value.of(value), false);
    }

    /** Indented, with a final line feed. */
    public static String pretty(@Nullable Object value) {
        return write(Value.of(value), true) + "\n";
    }

    private static String write(Value value, boolean indented) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            if (indented) {
                out.setPrettyPrinter(indenting());
            }
            emit(value, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static DefaultPrettyPrinter indenting() {
        DefaultIndenter indent = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        return new DefaultPrettyPrinter(separators).withObjectIndenter(indent).withArrayIndenter(indent);
    }

    static void emit(Value value, JsonGenerator out) throws IOException {
        if (value instanceof Value.Table table) {
            out.writeStartObject();
            for (Map.Entry<String, Value> entry : table.entries().entrySet()) {
                out.writeFieldName(entry.getKey());
                emit(entry.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Value.Items list) {
            out.writeStartArray();
            for (Value item : list.items()) {
                emit(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof Value.Scalar scalar && scalar.literal()) {
            out.writeRawValue(scalar.isNull() ? "null" : scalar.text());
        } else {
            out.writeString(value.asText());
        }
    }
}
