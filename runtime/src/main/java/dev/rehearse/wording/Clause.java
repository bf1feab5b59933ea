package dev.rehearse.wording;

import dev.rehearse.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One thing that a passage tells the reader to do, such as: In the Ada row, click Edit. Positions are those of
 * {@link Passage#words}.
 *
 * @param verb where the words that lead up to the verb end
 */
public record Clause(Passage passage, int from, int verb, int to) {
    private static final String VERBS =
            "(?:(?:double|right|middle|control|ctrl|shift|alt)[- ])?click|tap|press|select|deselect|choose|pick|clear|check|uncheck|tick|untick"
                    + "|enter|type|fill|paste|open|go|navigate|browse|visit|return|switch|close|reload|refresh|drag|drop|upload|attach|download"
                    + "|hover|point|scroll|turn|toggle|enable|disable|expand|collapse|sign|log|search|find|wait|verify|confirm|make sure|ensure"
                    + "|run|start|stop|save|submit|add|create|delete|remove|edit|change|set|copy|move|accept|dismiss|cancel|answer|install";
    private static final Pattern VERB = Pattern.compile(
            "(?i)(?:(?:please|now|then|next|first|finally|just|also) )?(?=(?:" + VERBS + ")(?![\\p{L}-]))");
    private static final Pattern LEAD = Pattern.compile(
            "(?i)(?:in|on|from|under|at|to|for|next|then|now|first|second|finally|when|after|before|once|if|optionally|beside|with|inside|within|back|hold)\\b");
    private static final Pattern SENTENCE_END = Pattern.compile("[.!?;:](?: |$)|(?=" + Passage.PICTURE + ")");
    private static final Pattern JOINT = Pattern.compile("(?i),? (?:and then|and|then) |, ");
    private static final Pattern MESSAGE = ClausePatterns.pattern("in the message that appears, ");

    /** Where "and" joins two halves of one action. */
    private static final Pattern ONE_ACTION = ClausePatterns.pattern(
            ".*(?:in the message that appears, enter C and click|click (?:B|the \\w+) and choose(?= C))");

    private static final int LONGEST_ACTION = 200;
    private static final Pattern HOLD = ClausePatterns.pattern(".*hold(?: down)? {keys} and ");
    private static final Pattern LABEL = Pattern.compile(Passage.BOLD + "(:?) ?");
    private static final Pattern ASIDE =
            Pattern.compile("(?i)\\[!\\w+].*|\\W*(?:note|tip|hint|warning|caution|important|example)s?:.*");

    /** The instructions of a passage, in order. */
    public static List<Clause> in(Passage passage) {
        String words = passage.words();
        List<Clause> clauses = new ArrayList<>();
        if (isAside(passage)) {
            return clauses;
        }
        Matcher label = LABEL.matcher(words);
        boolean labelled = label.lookingAt()
                && (!label.group(1).isEmpty() || passage.plain(0, 1).matches(".*[:.]"));
        int start = labelled ? label.end() : 0;
        Matcher end = SENTENCE_END.matcher(words);
        while (start < words.length()) {
            boolean ended = end.find(start + 1);
            addSentence(passage, words, start, ended ? end.start() : words.length(), clauses);
            start = ended ? end.end() : words.length();
            while (start < words.length() && (words.charAt(start) == ' ' || words.charAt(start) == Passage.PICTURE)) {
                start++;
            }
        }
        clauses.removeIf(clause -> !passage.paragraph().isNumbered() && !clause.namesSomething());
        return clauses;
    }

    public static boolean isAside(Passage passage) {
        return ASIDE.matcher(passage.plain(0, Math.min(20, passage.words().length())))
                .matches();
    }

    /** A sentence counts only if it begins as an order does, so that "Do not click" and "Users click" yield nothing. */
    private static void addSentence(Passage passage, String words, int start, int end, List<Clause> clauses) {
        Matcher joint = JOINT.matcher(words).region(start, end);
        int lead = -1;
        boolean afterComma = true;
        boolean begun = false;
        for (int from = start; from < end; ) {
            boolean more = joint.find();
            int to = more ? joint.start() : end;
            Matcher verb = VERB.matcher(words).region(from, to);
            boolean goesOn = begun && lead < 0 && endsOneAction(words, clauses.get(clauses.size() - 1).from, from);
            if (!goesOn
                    && verb.lookingAt()
                    && (lead < 0
                            || afterComma
                            || HOLD.matcher(words)
                                    .region(Math.max(lead, from - LONGEST_ACTION), from)
                                    .matches())) {
                clauses.add(new Clause(passage, lead < 0 ? from : lead, verb.end(), to));
                lead = -1;
                begun = true;
            } else if (lead < 0 && LEAD.matcher(words).region(from, to).lookingAt()) {
                lead = from;
            } else if (lead < 0 && !begun) {
                return;
            } else if (lead < 0) {
                Clause last = clauses.remove(clauses.size() - 1);
                clauses.add(new Clause(passage, last.from, last.verb, to));
            }
            afterComma = more && joint.group().equals(", ");
            from = more ? joint.end() : end;
        }
    }

    private static boolean endsOneAction(String words, int start, int verb) {
        int end = words.indexOf(' ', verb);
        return end > 0
                && end - start < LONGEST_ACTION
                && ONE_ACTION
                        .matcher(words)
                        .region(start, end)
                        .useTransparentBounds(true)
                        .matches();
    }

    /** Whether it is about the browser's own message box, whose step stands before the one that opens the box. */
    public boolean answersAMessage() {
        return MESSAGE.matcher(passage.words()).region(from, verb).matches();
    }

    /** Outside a numbered list, "Enter an order when a customer calls" is advice, and a link to a guide is a pointer. */
    private boolean namesSomething() {
        return passage.marks(from, to).values().stream()
                .anyMatch(mark -> mark.kind() != Passage.LINK || isAddress(mark.destination()));
    }

    /** Whether a link's destination is a page of an app, and not another document. */
    static boolean isAddress(String destination) {
        return destination.matches("(?is)https?://.+|/(?!.*\\.mdx?([?#].*)?$).*|[^:?#]+\\.html?([?#].*)?");
    }

    public Location location() {
        return passage.locate(from, to);
    }

    public String sentence() {
        return passage.plain(from, to);
    }

    /** What it names: controls, keys, values and addresses. What it acts on comes first. */
    public List<String> names() {
        return Stream.concat(passage.marks(verb, to).values().stream(), passage.marks(from, verb).values().stream())
                .map(mark -> mark.kind() == Passage.LINK ? mark.destination() : mark.text())
                .toList();
    }

    List<Passage.Mark> marks() {
        return List.copyOf(passage.marks(from, to).values());
    }

    /** Its words, with a sign for each mark. */
    String words() {
        return passage.words().substring(from, to);
    }
}
