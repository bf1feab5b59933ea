package dev.rehearse.data;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Where the objects of a JSON or YAML file begin and end, so that one can be replaced and the rest left alone. */
public final class Spans {
    private final TextFile file;
    private final Map<String, Location> objects = new HashMap<>();
    private int codePoints;
    private int offset;

    private Spans(TextFile file) {
        this.file = file;
    }

    /** For a file that has been read without a fault. */
    public static Spans of(TextFile file) {
        Spans spans = new Spans(file);
        try {
            if (FileNames.extension(file.path()).startsWith("json")) {
                spans.readJson();
            } else {
                spans.readYaml();
            }
        } catch (IOException | YAMLException onlyReadableLeniently) {
            spans.objects.clear();
        }
        return spans;
    }

    /**
     * The range of an object, or only its line if the range is not known.
     *
     * @param path such as {@code /tests/0/steps/2}
     */
    public Location locate(String path, Value value) {
        return objects.getOrDefault(path, Location.of(file.path(), value.line()));
    }

    private void readJson() throws IOException {
        try (JsonParser parser = Json.parser(file.text())) {
            Deque<Integer> starts = new ArrayDeque<>();
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                int at = (int) parser.currentTokenLocation().getCharOffset();
                if (token == JsonToken.START_OBJECT) {
                    starts.push(at);
                } else if (token == JsonToken.END_OBJECT) {
                    objects.put(
                            parser.getParsingContext().pathAsPointer().toString(), file.locate(starts.pop(), at + 1));
                }
            }
        }
    }

    private void readYaml() {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Limits.FILE_BYTES);
        String sameLength = Yaml.HASH_AS_VALUE
                .matcher(Typography.plainSpaces(file.text()).replace('\t', ' '))
                .replaceAll("x");
        ParserImpl events = new ParserImpl(new StreamReader(sameLength), options);
        events.getEvent();
        if (events.getEvent().is(Event.ID.DocumentStart)) {
            node(events, "");
        }
    }

    /** Takes in one node, and gives the offset of its end. A block's own end mark lies at the next thing after it. */
    private int node(ParserImpl events, String path) {
        Event first = events.getEvent();
        int start = offsetOf(first.getStartMark().getIndex());
        int end = offsetOf(first.getEndMark().getIndex());
        if (first instanceof CollectionStartEvent collection) {
            for (int index = 0; !(events.peekEvent() instanceof CollectionEndEvent); index++) {
                String name = String.valueOf(index);
                if (first instanceof MappingStartEvent) {
                    name = events.peekEvent() instanceof ScalarEvent key ? key.getValue() : "";
                    node(events, path + "?");
                }
                end = node(events, path + "/" + name);
            }
            int closed = events.getEvent().getEndMark().getIndex();
            end = collection.isFlow() ? offsetOf(closed) : end;
        }
        while (end > start && Character.isWhitespace(file.text().charAt(end - 1))) {
            end--;
        }
        if (first instanceof MappingStartEvent || first instanceof AliasEvent) {
            objects.put(path, file.locate(start, end));
        }
        return end;
    }

    /** YAML's marks count code points, and come nearly in order. */
    private int offsetOf(int index) {
        offset = file.text().offsetByCodePoints(offset, index - codePoints);
        codePoints = index;
        return offset;
    }
}
