package dev.rehearse.compat.jsbehave;

import dev.rehearse.plan.Problem;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines of a {@code .behave} file, sorted into their blocks. */
record Script(List<Block> blocks, List<Problem> problems) {
    private static final int LONGEST_LINE = 10_000;
    private static final Pattern CONTENT = Pattern.compile("[^\\s\\h](?:.*[^\\s\\h])?", Pattern.DOTALL);
    private static final Map<Operation, Operation> ENDS = Map.of(
            Operation.TEST, Operation.END_TEST,
            Operation.ACTION, Operation.END_ACTION,
            Operation.BEFORE_ALL, Operation.END_BEFORE,
            Operation.BEFORE_EACH, Operation.END_BEFORE,
            Operation.AFTER_ALL, Operation.END_AFTER,
            Operation.AFTER_EACH, Operation.END_AFTER);

    record Line(String text, Location location) {}

    /** @param opener null for lines that stand outside any block */
    record Block(@Nullable Operation opener, String name, Location location, List<Line> lines, List<Problem> problems) {
        Block(@Nullable Operation opener, String name, Location location) {
            this(opener, name, location, new ArrayList<>(), new ArrayList<>());
        }

        boolean is(Operation kind) {
            return opener == kind;
        }

        boolean isLoose() {
            return opener == null;
        }
    }

    static Script of(TextFile file) {
        Script script = new Script(new ArrayList<>(), new ArrayList<>());
        Block open = null;
        for (int number = 1; number <= file.lines().count(); number++) {
            Matcher content = CONTENT.matcher(file.text())
                    .region(file.lines().startOf(number), file.lines().endOf(number));
            if (content.find() && !content.group().startsWith("#")) {
                open = script.take(open, new Line(content.group(), file.locate(content.start(), content.end())));
            }
        }
        requireClosed(open);
        return script;
    }

    /** Gives the block that is open after the line. */
    private @Nullable Block take(@Nullable Block open, Line line) {
        if (line.text().length() > LONGEST_LINE) {
            throw new InputException(
                    line.location().line(), "This line is longer than " + LONGEST_LINE + " characters. Split it.");
        }
        Operation.Match marker =
                line.text().startsWith("[") ? Operation.of(line.text()).orElse(null) : null;
        if (marker == null) {
            Block block = open == null ? begin(null, "", line) : open;
            block.lines().add(line);
            return block;
        }
        if (ENDS.containsKey(marker.operation())) {
            requireClosed(open);
            return begin(
                    marker.operation(),
                    marker.parts().groupCount() > 0 ? marker.part(1).strip() : "",
                    line);
        }
        if (open == null || open.isLoose() || ENDS.get(open.opener()) != marker.operation()) {
            (open == null || open.isLoose() ? problems : open.problems())
                    .add(Problem.error(
                            line.location(),
                            line.text() + " ends no block of its kind. Remove it, or correct the block's first line."));
        }
        return null;
    }

    private Block begin(@Nullable Operation opener, String name, Line line) {
        Block block = new Block(opener, name, line.location());
        blocks.add(block);
        return block;
    }

    private static void requireClosed(@Nullable Block block) {
        Operation end = block == null || block.isLoose() ? null : ENDS.get(block.opener());
        if (block != null && end != null) {
            block.problems()
                    .add(Problem.error(
                            block.location(), "This block has no end. Add " + end.form() + " after its last line."));
        }
    }

    Stream<Operation.Match> lines(Operation kind) {
        return blocks.stream()
                .flatMap(block -> block.lines().stream())
                .filter(line -> line.text().startsWith(kind.form().substring(0, 4)))
                .flatMap(line -> Operation.of(line.text()).stream())
                .filter(match -> match.operation() == kind);
    }

    Set<String> names(Operation kind) {
        return blocks.stream()
                .filter(block -> block.is(kind))
                .map(Block::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
