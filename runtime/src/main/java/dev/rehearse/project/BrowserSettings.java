package dev.rehearse.project;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Fields;
import dev.rehearse.text.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code browser} section of the project file or of a test.
 *
 * @param root the folder that its paths are relative to
 */
public record BrowserSettings(Fields fields, Path root) {
    private static final List<Field> SIZE = List.of(
            Field.integer("width", "In CSS pixels.").between(1, 16384).needed(),
            Field.integer("height", "In CSS pixels.").between(1, 16384).needed());
    private static final Pattern BY = Pattern.compile("(\\d+) ?[x×X] ?(\\d+)");

    /** What a single test may set, too. */
    public static final List<Field> PER_TEST = List.of(
            Field.of("viewport", Field.Type.ANY, "The size of the page, such as 1280x720, the default."),
            Field.of("scale", Field.Type.NUMBER, "Device pixels for each CSS pixel.")
                    .between(0.1, 8),
            Field.text("device", "A phone or tablet to emulate, such as iPhone 15 or Pixel 7."),
            Field.text("userAgent", "The User-Agent that the browser sends."),
            Field.text("locale", "The browser's language.").orElse("en-US"),
            Field.text("timezone", "The browser's time zone, such as Europe/Berlin. By default the machine's."),
            Field.choice("colorScheme", "The colour scheme that pages see.", "light", "dark", "no-preference")
                    .orElse("light"),
            Field.flag("javaScript", "Whether pages run their scripts.").orElse(true),
            Field.flag("ignoreHttpsErrors", "Whether a certificate that is not trusted is accepted."),
            Field.path("state", "A saved login, from “rehearse login” or saveState, that every test starts with."));

    public static final List<Field> FIELDS = Stream.of(
                    Stream.of(
                            Field.path("path", "The Chromium, Chrome or Edge program. By default it is searched for."),
                            Field.of(
                                    "connect",
                                    Field.Type.URL,
                                    "The address of a running Chrome or Playwright server to use instead."),
                            Field.flag(
                                    "useProfile",
                                    "With connect: whether tests share that Chrome's logins instead of starting fresh."),
                            Field.flag("sandbox", "Whether Chromium's sandbox is on. It is always off for root.")
                                    .orElse(true)),
                    PER_TEST.stream(),
                    Access.FIELDS.stream())
            .flatMap(fields -> fields)
            .toList();

    public record Size(int width, int height) {}

    /** Checks a test's own section, or throws an {@link InputException}. */
    public static Value.Table checkForTest(Value written) {
        Value.Table table = FieldCheck.FINAL.table("browser", written, PER_TEST);
        table.get("viewport").ifPresent(BrowserSettings::size);
        return table;
    }

    static Size size(Value written) {
        Value value = written;
        if (!(value instanceof Value.Table)) {
            Matcher by = BY.matcher(value.asList().stream().map(Value::asText).collect(Collectors.joining("x")));
            if (!by.matches()) {
                throw new InputException(
                        value.line(),
                        "“viewport” is a width and a height, such as 1280x720 or {width: 1280, height: 720}.");
            }
            value = Value.Table.EMPTY
                    .with("width", Value.Scalar.bare(by.group(1), written.line()))
                    .with("height", Value.Scalar.bare(by.group(2), written.line()));
        }
        Fields size = new Fields(FieldCheck.FINAL.table("viewport", value, SIZE), SIZE);
        return new Size(size.integer("width"), size.integer("height"));
    }

    public Optional<Size> viewport() {
        return fields.value("viewport").map(BrowserSettings::size);
    }

    public Optional<Path> state() {
        return fields.optionalText("state").map(root::resolve);
    }

    /** These settings under a test's own, whose paths are relative to the test's folder. */
    public BrowserSettings under(Value.Table own, Path folder) {
        Value.Table values = fields.values();
        if (own.has("device")) {
            values =
                    values.only(key -> !Set.of("viewport", "scale", "userAgent").contains(key));
        }
        values = values.withAll(own);
        Optional<Value> state = own.get("state");
        if (state.isPresent()) {
            values = values.with("state", folder.resolve(state.get().asText()).toString());
        }
        return new BrowserSettings(new Fields(values, FIELDS), root);
    }

    public BrowserSettings with(String name, @Nullable Object value) {
        return new BrowserSettings(fields.with(name, value), root);
    }
}
