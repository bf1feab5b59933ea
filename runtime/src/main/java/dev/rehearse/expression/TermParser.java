package dev.rehearse.expression;

import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parses expressions: comparisons joined by {@code &&}, {@code ||} and {@code !}. */
final class TermParser {
    static final String REFERENCE = "\\$\\$[A-Za-z_][\\w-]*+(?:\\.[\\p{L}\\w-]++|\\[[^\\]]*+]){0,50}+(?:#[\\w/~-]*+)?";

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}|\\$([A-Za-z_]\\w*)");
    private static final Pattern REFERENCE_TOKEN = Pattern.compile(REFERENCE);
    private static final Pattern EMBEDDED = Pattern.compile("\\{\\{(.*?)}}|" + REFERENCE, Pattern.DOTALL);
    private static final Pattern OPERATOR = Pattern.compile("[=!]==?|[<>]=?|(contains|oneOf|matches)\\b");
    private static final Pattern FUNCTION = Pattern.compile("(extract|jq|contains|oneOf|matches)\\s*\\(");
    private static final Pattern REGEX = Pattern.compile("/(?:[^/\\\\]++|\\\\.)++/[ims]{0,3}(?=\\s*($|[,)&|]))");
    private static final Pattern WORD = Pattern.compile("[^\\s()\\[\\],=!<>&|\"'“”]+");
    private static final Pattern WORDS = Pattern.compile("[^()\\[\\],=<>&|\"'“”]+");

    private final Cursor cursor;
    /** Whether anything read so far can differ from run to run. */
    private boolean varies;

    private TermParser(String source) {
        cursor = new Cursor(source);
    }

    static Term value(String source) {
        return new TermParser(source).whole();
    }

    static Term condition(String source) {
        TermParser parser = new TermParser(source);
        Term term = parser.whole();
        if (!parser.varies && !source.strip().matches("true|false")) {
            throw new InputException(
                    Words.quote(source)
                            + " tests nothing, since it has no $$value or $VARIABLE. Write a condition such as: $$platform == linux");
        }
        return term;
    }

    /** Text with {@code {{expressions}}} and {@code $$references} in it. */
    static Term template(String source) {
        List<Term> parts = new ArrayList<>();
        Matcher embedded = EMBEDDED.matcher(source);
        int copied = 0;
        while (embedded.find()) {
            parts.add(text(source.substring(copied, embedded.start())));
            parts.add(value(Objects.requireNonNullElse(embedded.group(1), embedded.group())));
            copied = embedded.end();
        }
        parts.add(text(source.substring(copied)));
        return scope ->
                Value.of(parts.stream().map(part -> part.in(scope).asText()).collect(Collectors.joining()));
    }

    /** Plain text, in which variables are replaced. */
    private static Term text(String text) {
        return scope -> Value.of(VARIABLE.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        scope.variables().apply(nameIn(found.group())).orElse(found.group()))));
    }

    private static String nameIn(String variable) {
        return variable.replaceAll("[${}]", "");
    }

    private Term whole() {
        Term term = either();
        cursor.expectEnd("an operator: ==, !=, <, <=, >, >=, contains, oneOf, matches, && or ||");
        return term;
    }

    private Term either() {
        List<Term> terms = separated("||", this::both);
        return terms.size() == 1
                ? terms.get(0)
                : scope -> Value.of(terms.stream().anyMatch(term -> Operators.holds(term, scope)));
    }

    private Term both() {
        List<Term> terms = separated("&&", this::comparison);
        return terms.size() == 1
                ? terms.get(0)
                : scope -> Value.of(terms.stream().allMatch(term -> Operators.isTrue(term.in(scope))));
    }

    private List<Term> separated(String separator, Supplier<Term> part) {
        List<Term> terms = new ArrayList<>();
        do {
            terms.add(cursor.nested(part));
        } while (cursor.take(separator));
        return terms;
    }

    private Term comparison() {
        if (cursor.take("!")) {
            Term negated = cursor.nested(this::comparison);
            return scope -> Value.of(!Operators.isTrue(negated.in(scope)));
        }
        Term left = operand(WORD);
        Optional<String> operator = cursor.take(OPERATOR);
        if (operator.isEmpty()) {
            return left;
        }
        Term right = operand(WORDS);
        return scope -> Value.of(Operators.compare(operator.get(), left.in(scope), right.in(scope)));
    }

    private Term operand(Pattern bare) {
        if (cursor.take("(")) {
            Term inner = either();
            cursor.expect(")");
            return inner;
        }
        if (cursor.take("[")) {
            List<Term> items = cursor.take("]") ? List.of() : closedBy("]", separated(",", () -> operand(WORDS)));
            return scope -> Value.of(items.stream().map(item -> item.in(scope)).toList());
        }
        return cursor.take(FUNCTION)
                .map(start -> call(start.replaceAll("[\\s(]", "")))
                .or(() -> cursor.take(REFERENCE_TOKEN).map(this::reference))
                .or(() -> cursor.takeQuoted().map(this::quoted))
                .or(() -> cursor.take(REGEX)
                        .map(regex -> constant(
                                Value.of(Operators.regex(Value.of(regex)).pattern()))))
                .or(() -> cursor.take(bare).map(words -> bare(words.strip())))
                .orElseThrow(() -> cursor.expected("a value; put text in straight quotes"));
    }

    private List<Term> closedBy(String end, List<Term> terms) {
        cursor.expect(end);
        return terms;
    }

    private Term reference(String written) {
        varies = true;
        return scope -> scope.at(written.substring(2));
    }

    private Term quoted(String text) {
        varies |= VARIABLE.matcher(text).find();
        return REFERENCE_TOKEN.matcher(text).find() ? template(text) : text(text);
    }

    private Term bare(String words) {
        if (REFERENCE_TOKEN.matcher(words).find()) {
            throw new InputException(Words.quote(words)
                    + " would be compared as one text. Join two comparisons with && or ||, or put the text in quotes.");
        }
        if (!VARIABLE.matcher(words).matches()) {
            return words.contains("$") ? quoted(words) : constant(Value.Scalar.bare(words, 0));
        }
        varies = true;
        return scope -> Value.of(
                scope.variables().apply(nameIn(words)).orElseThrow(() -> new MissingValue(words + " is not set.")));
    }

    private static Term constant(Value value) {
        return scope -> value;
    }

    private Term call(String function) {
        Term subject = cursor.nested(() -> operand(WORDS));
        cursor.expect(",");
        if (function.equals("jq")) {
            Jq filter = Jq.parse(cursor.takeQuoted().orElseThrow(() -> cursor.expected("a filter in quotes")));
            cursor.expect(")");
            return scope -> filter.apply(Operators.structured(subject.in(scope)));
        }
        Term argument = cursor.nested(() -> operand(WORDS));
        cursor.expect(")");
        return function.equals("extract")
                ? scope -> Operators.extract(subject.in(scope), argument.in(scope))
                : scope -> Value.of(Operators.compare(function, subject.in(scope), argument.in(scope)));
    }
}
