package dev.rehearse.studio.state;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;

/** The studio's memory between starts: one JSON file of named values. Unknown names survive a save. */
public final class Store {
    private static final int VERSION = 1;
    private static final int SAVE_DELAY_MILLIS = 400;

    private final Path file;
    private final Background.TaskQueue disk;
    private final Background.Latest saving;
    private Value.Table values;

    /** Reads the file at once. One that is missing or damaged gives the defaults: nothing in it is the writer's work. */
    public Store(Path file, Background.TaskQueue disk) {
        this.file = file;
        this.disk = disk;
        this.saving = disk.latest();
        this.values = read(file).with("version", VERSION);
    }

    /** The object in a JSON file, or an empty one if there is none to be read. */
    public static Value.Table read(Path file) {
        try {
            return Files.exists(file) && Json.read(TextFile.read(file).text()) instanceof Value.Table table
                    ? table
                    : Value.Table.EMPTY;
        } catch (InputException e) {
            return Value.Table.EMPTY;
        }
    }

    public String text(String name, String otherwise) {
        return values.get(name).map(Value::asText).orElse(otherwise);
    }

    public List<String> texts(String name) {
        return values.get(name).stream()
                .flatMap(value -> value.asList().stream())
                .map(Value::asText)
                .toList();
    }

    public Map<String, String> map(String name) {
        Map<String, String> map = new LinkedHashMap<>();
        if (values.entries().get(name) instanceof Value.Table table) {
            table.entries().forEach((key, value) -> map.put(key, value.asText()));
        }
        return map;
    }

    public void put(String name, Object value) {
        Value.Table changed = values.with(name, value);
        if (!changed.equals(values)) {
            values = changed;
            saving.get(SAVE_DELAY_MILLIS, () -> write(changed), written -> {}, ignored -> {});
        }
    }

    /** A switch that is stored whenever it changes. */
    public BooleanProperty flag(String name, boolean otherwise) {
        BooleanProperty flag = new SimpleBooleanProperty(Boolean.parseBoolean(text(name, String.valueOf(otherwise))));
        flag.subscribe((before, now) -> put(name, now));
        return flag;
    }

    /** A number that is stored whenever it changes. */
    public DoubleProperty number(String name, double otherwise) {
        boolean stored = text(name, "").matches("-?\\d+(\\.\\d+)?");
        DoubleProperty number = new SimpleDoubleProperty(stored ? Double.parseDouble(text(name, "")) : otherwise);
        number.subscribe((before, now) -> put(name, now));
        return number;
    }

    /** Writes now, and goes on whether that worked or not. */
    public void flush(Runnable then) {
        saving.cancel();
        Value.Table now = values;
        disk.run(() -> write(now), then, ignored -> then.run());
    }

    private Path write(Value.Table table) throws IOException {
        AtomicFile.writePrivate(file, Json.pretty(table));
        return file;
    }
}
