package dev.rehearse.data;

import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML into {@link Value}s. No tag ever creates an object. */
public final class Yaml {
    private static final Resolver RESOLVER = new Resolver();
    static final Pattern HASH_AS_VALUE = Pattern.compile("(?<=:\\h{1,8}|\\[)#(?=[^\\s#])");
    private static final Pattern HASH_IN_VALUE = Pattern.compile("(?<=\\S\\h{1,8}|\\[)#(?=[^\\s#])");
    private static final Pattern TAB_INDENT = Pattern.compile("(?m)^ *\\t");

    private static final Pattern YAML_BREAK = Pattern.compile("[\\n\\u0085\\u2028\\u2029]");

    /** The file's line for each of YAML's, which also end at characters that editors do not break at. */
    private final int[] lines;

    private int values;

    private Yaml(String text, int firstLine) {
        int[] line = {firstLine};
        lines = IntStream.concat(
                        IntStream.of(firstLine),
                        YAML_BREAK
                                .matcher(text.stripTrailing())
                                .results()
                                .mapToInt(end -> end.group().equals("\n") ? ++line[0] : line[0]))
                .toArray();
    }

    /** Reads a file as JSON if its name ends in {@code .json} or {@code .jsonc}, and otherwise as YAML. */
    public static Value read(TextFile file) {
        return FileNames.extension(file.path()).startsWith("json") ? Json.read(file.text()) : read(file.text(), 1);
    }

    /** Like {@link #read(TextFile)}, except that {@code click: #save} holds a selector and not a comment. */
    public static Value readWithSelectors(TextFile file) {
        return FileNames.extension(file.path()).startsWith("json")
                ? Json.read(file.text())
                : readKeeping(HASH_AS_VALUE, file.text(), 1);
    }

    /** For a step in a comment, where {@code #} begins a remark only if a space follows: "Order #12" stays whole. */
    public static Value readStep(String text, int firstLine) {
        return readKeeping(HASH_IN_VALUE, text, firstLine);
    }

    /** Has an unused character stand in for those hashes while YAML is read. */
    private static Value readKeeping(Pattern hashes, String text, int firstLine) {
        Matcher found = hashes.matcher(text);
        OptionalInt unused = IntStream.rangeClosed(0xF000, 0xF0FF)
                .filter(c -> text.indexOf(c) < 0)
                .findFirst();
        if (!found.find() || unused.isEmpty()) {
            return read(text, firstLine);
        }
        String standIn = Character.toString(unused.getAsInt());
        try {
            return restore(read(found.replaceAll(standIn), firstLine), standIn);
        } catch (InputException aCommentAfterAll) {
            return read(text, firstLine);
        }
    }

    private static Value restore(Value value, String standIn) {
        if (value instanceof Value.Table table) {
            Map<String, Value> entries = new LinkedHashMap<>();
            table.entries().forEach((key, item) -> entries.put(key.replace(standIn, "#"), restore(item, standIn)));
            return new Value.Table(entries, table.line());
        }
        if (value instanceof Value.Items list) {
            return new Value.Items(
                    list.items().stream().map(item -> restore(item, standIn)).toList(), list.line());
        }
        return value.mapText(text -> text.replace(standIn, "#"));
    }

    /** Reads text that begins on the given line of its file, or throws an {@link InputException}. */
    public static Value read(String text, int firstLine) {
        String plain = Typography.plainSpaces(text);
        try {
            return parse(plain, firstLine);
        } catch (InputException e) {
            if (!plain.contains("\t")) {
                throw e;
            }
            // YAML forbids tabs between its tokens. Tabs inside values survive whenever the first reading works.
            return withoutTabs(plain, firstLine);
        }
    }

    private static Value withoutTabs(String text, int firstLine) {
        Matcher tab = TAB_INDENT.matcher(text);
        boolean indents = tab.find();
        try {
            return parse(text.replace("\t", indents ? "    " : " "), firstLine);
        } catch (InputException e) {
            if (indents && Pattern.compile("(?m)^\\t* ").matcher(text).find()) {
                throw new InputException(
                        firstLine + new LineIndex(text).lineOf(tab.start()) - 1,
                        "This line is indented with a tab and others with spaces, so they do not line up. Use spaces in all of them.");
            }
            throw e;
        }
    }

    private static Value parse(String text, int firstLine) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(Limits.YAML_ALIASES);
        options.setNestingDepthLimit(Limits.NESTING);
        options.setCodePointLimit(Limits.FILE_BYTES);
        options.setMergeOnCompose(true);
        Yaml yaml = new Yaml(text, firstLine);
        try {
            if (text.length() > Limits.DATA_VALUES) {
                yaml.countValues(new ParserImpl(new StreamReader(text), options));
            }
            Node root =
                    new Composer(new ParserImpl(new StreamReader(text), options), RESOLVER, options).getSingleNode();

            return root == null ? Value.Scalar.bare("", firstLine) : yaml.convert(root, yaml.lineOf(root), 0);
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            throw invalid(mark == null ? firstLine : yaml.lineOf(mark), e.getProblem(), text);
        } catch (YAMLException | IllegalArgumentException | ClassCastException | IndexOutOfBoundsException e) {
            throw invalid(firstLine, Causes.of(e), text);
        } catch (StackOverflowError e) {
            throw new InputException(firstLine, "An alias here refers to itself. Write the values out.");
        }
    }

    /** Composing keeps every node, so a long text is first held to the limit by a reading that keeps none. */
    private void countValues(ParserImpl parser) {
        int count = 0;
        while (parser.peekEvent() != null) {
            if (parser.getEvent() instanceof NodeEvent node) {
                DataLimits.check(lineOf(node.getStartMark()), 0, ++count);
            }
        }
    }

    private static InputException invalid(int line, String problem, String text) {
        String advice = problem.contains("aliases") || problem.contains("Nesting")
                ? "Write the values out more simply."
                : "Check the brackets and the indentation, and put text that has : , { } [ ] or # in straight quotes.";
        return new InputException(
                line,
                "This is not valid YAML: " + problem.replace("<stream end>", "the end") + ". "
                        + Typography.advice(text).orElse(advice));
    }

    private int lineOf(Node node) {
        return lineOf(node.getStartMark());
    }

    private int lineOf(Mark mark) {
        return lines[Math.min(mark.getLine(), lines.length - 1)];
    }

    private Value convert(Node node, int line, int depth) {
        DataLimits.check(line, depth, ++values);
        if (node instanceof MappingNode mapping) {
            Map<String, Value> entries = new LinkedHashMap<>();
            for (NodeTuple entry : mapping.getValue()) {
                int keyLine = lineOf(entry.getKeyNode());
                if (!(convert(entry.getKeyNode(), keyLine, depth + 1) instanceof Value.Scalar key)) {
                    throw new InputException(
                            keyLine, "A name is missing before a { or [. Put text with braces in quotes.");
                }
                DataLimits.putOnce(entries, key.text(), convert(entry.getValueNode(), keyLine, depth + 1));
            }
            return new Value.Table(entries, line);
        }
        if (node instanceof SequenceNode sequence) {
            List<Value> items = new ArrayList<>();
            for (Node item : sequence.getValue()) {
                items.add(convert(item, lineOf(item), depth + 1));
            }
            return new Value.Items(items, line);
        }
        ScalarNode scalar = (ScalarNode) node;
        if (!scalar.getTag().startsWith(Tag.PREFIX)) {
            throw new InputException(
                    line,
                    "YAML reads " + Words.quote(scalar.getTag().getValue())
                            + " as a tag. Put text that begins with ! in quotes.");
        }
        if (scalar.getScalarStyle() != DumperOptions.ScalarStyle.PLAIN) {
            return new Value.Scalar(scalar.getValue(), false, line);
        }
        if (Typography.looksQuoted(scalar.getValue())) {
            throw new InputException(
                    line,
                    scalar.getValue() + " is in curly quotes, as word processors make them."
                            + " Retype them as straight quotes (\"), or, if they are part of the text, put straight quotes around them.");
        }
        return Value.Scalar.bare(scalar.getValue(), line);
    }
}
