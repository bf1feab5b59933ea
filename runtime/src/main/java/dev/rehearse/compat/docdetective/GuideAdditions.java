package dev.rehearse.compat.docdetective;

import dev.rehearse.format.Blanks;
import dev.rehearse.format.Dialect;
import dev.rehearse.guide.CommentForm;
import dev.rehearse.guide.Examples;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Payloads;
import dev.rehearse.guide.Statement;
import dev.rehearse.guide.Statements;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What Doc Detective finds in a guide besides its comments: statements in other forms, and steps that its prose implies. */
final class GuideAdditions {
    private static final Pattern COMMENT = Pattern.compile("<!--.*?(?:-->|\\z)", Pattern.DOTALL);

    private GuideAdditions() {}

    static boolean isXml(Path file) {
        return FileNames.extension(file).matches("xml|dita|ditamap");
    }

    /** A guide's statements in every form. In XML, where comments often begin with "test", only those with fields count. */
    static Statements statements(TextFile file, Optional<FileType> type) {
        boolean xml = isXml(file.path());
        Statements own = xml
                ? Guides.as(file, Markup.HTML).statements()
                : Guides.of(file).statements();
        if (type.isEmpty()) {
            return own;
        }
        TreeMap<Integer, Statement> all = new TreeMap<>();
        own.all().stream()
                .filter(statement -> !xml || statement.payload().matches("(?s)|ignore|.*[:=].*"))
                .forEach(statement -> all.put(statement.location().start(), statement));
        List<FileType.Found> others = type.get().statements(file);
        IntPredicate counts = others.isEmpty() ? offset -> true : outsideExamples(file);
        for (FileType.Found found : others) {
            Location at = found.location();
            Map.Entry<Integer, Statement> before = all.lowerEntry(at.end());
            if (counts.test(at.start())
                    && (before == null || before.getValue().location().end() <= at.start())) {
                all.put(
                        at.start(),
                        new Statement(
                                Statement.Kind.valueOf(found.kind().name()),
                                CommentForm.HTML,
                                Payloads.outdent(found.payload(), false),
                                at.line(),
                                at,
                                file.locate(at.start(), at.start())));
            }
        }
        return new Statements(List.copyOf(all.values()), own.problems());
    }

    /** In the order that a reader comes to their ends, so that words are found before they are clicked. */
    static List<Dialect.ImpliedStep> detect(TextFile file, Optional<FileType> type, Statements statements) {

        Stream<Location> comments =
                COMMENT.matcher(file.text()).results().map(comment -> file.locate(comment.start(), comment.end()));
        IntPredicate counts = outsideExamples(file);
        String prose = Blanks.over(
                file.text(),
                Stream.concat(
                                comments.filter(comment -> counts.test(comment.start())),
                                statements.all().stream().map(Statement::location))
                        .toList());
        return type.map(known -> known.detect(file, prose, counts)).orElse(List.of()).stream()
                .sorted(Comparator.<Dialect.ImpliedStep>comparingInt(
                                step -> step.location().end())
                        .thenComparingInt(step -> -step.location().start()))
                .toList();
    }

    /** A pattern may begin where a piece of code begins, but not inside one. */
    private static IntPredicate outsideExamples(TextFile file) {
        Examples examples =
                Guides.as(file, Markup.of(file.path()).orElse(Markup.HTML)).examples();
        return offset -> {
            int before = offset - 1;
            while (before >= 0 && file.text().charAt(before) == ' ') {
                before--;
            }
            int end = examples.endOfOneAt(offset, 0);
            return end < 0 || examples.endOfOneAt(before, 0) != end;
        };
    }
}
