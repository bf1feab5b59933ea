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
 * @param opening where its sentence begins
 * @param verb where the words that lead up to the verb end
 * @param known false for a part of an instruction whose verb is none of those that steps carry out
 */
public record Clause(Passage passage, int opening, int from, int verb, int to, boolean known) {
    private static final String VERBS =
            "(?:(?:double|right|middle|control|ctrl|shift|alt)[- ])?click|tap|press|select|deselect|choose|pick|clear|check|uncheck|tick|untick"
                    + "|enter|type|fill|paste|open|go|navigate|browse|visit|return|switch|close|reload|refresh|drag|drop|upload|attach|download"
                    + "|hover|point|scroll|turn|toggle|enable|disable|expand|collapse|sign|log|search|find|wait|verify|confirm|make sure|ensure"
                    + "|run|start|stop|save|submit|add|create|delete|remove|edit|change|set|copy|move|accept|dismiss|cancel|answer|install|head";
    private static final Pattern VERB =
            Pattern.compile("(?i)(?:(?:please|now|then|next|first|finally|just|also|simply) )?(?=(?:" + VERBS
                    + ")(?![\\p{L}-])|use (?:the )?" + Passage.BOLD + " (?:drop|menu|list))");
    private static final Pattern LEAD = Pattern.compile(
            "(?i)(?:in|on|from|under|at|to|for|next|then|now|first|second|finally|when|after|before|once|if|optionally|beside|with|inside|within|back|hold|still|near|below|above|towards?|using)\\b");
    private static final Pattern SENTENCE_END = Pattern.compile("[.!?;:](?: |$)|(?=" + Passage.PICTURE + ")");
    private static final Pattern JOINT = Pattern.compile("(?i),? (?:and then|and|then) |, ");
    private static final Pattern MESSAGE = ClausePatterns.pattern("in the message that appears, ");

    /** Where "and" joins two halves of one action. */
    private static final Pattern ONE_ACTION = ClausePatterns.pattern(
            ".*(?:in the message that appears, enter C and click|click (?:B|the \\w+) and choose(?= C))");

    private static final Pattern STATEMENT = Pattern.compile(
            "(?i)(?:the|an?|you|your|we|they|it|its|this|that|these|those|there|all|any|each|other|do not|don[’']t|never|users?|is|are|will|\\w+(?:[^s\\W]s|ed))\\b|\\W");
    private static final Pattern ORDER_FOLLOWS =
            ClausePatterns.pattern("\\b(?:and|then) (?:click|select|press|tap|choose|go to|navigate to|open) ");
    private static final Pattern PURPOSE = ClausePatterns.pattern(
            "[BC](?: [\\w-]+){0,6},? (?:to (?!the\\b)[a-z]|once|when|after|so|which|because)|B(?: \\w+)?, (?:all|the|an?|this)\\b");
    private static final Pattern VERB_AFTER_LEAD = ClausePatterns.pattern(
            "(?<!you| to|can|not|never|users|will|must|should|may|also|n[’']t) (?=(?:click|select|tap|choose|expand|open|go to|navigate to)(?: on)?(?: the)? B)");

    private static final int LONGEST_ACTION = 200;
    private static final Pattern HOLD = ClausePatterns.pattern(".*hold(?: down)? {keys} and ");
    private static final Pattern LABEL = Pattern.compile(Passage.BOLD + "(:?) ?");
    private static final Pattern ASIDE =
            Pattern.compile("(?i)\\[!\\w+].*|\\W*(?:note|tip|hint|warning|caution|important|example)s?:.*");

    /** The instructions of a passage, in order. */
    public static List<Clause> in(Passage passage) {
        return withUnknown(passage).stream().filter(Clause::known).toList();
    }

    /** Also the parts of instructions that cannot be read, so that none is dropped in silence. */
    public static List<Clause> withUnknown(Passage passage) {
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
        clauses.removeIf(clause -> !passage.paragraph().isNumbered() && clause.known && !clause.namesSomething());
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
        boolean afterThen = false;
        boolean begun = false;
        for (int from = start; from < end; ) {
            boolean more = joint.find();
            int to = more ? joint.start() : end;
            // Many writers leave out the comma in "In the sidebar, select".
            Matcher late = VERB_AFTER_LEAD.matcher(words).region(from, to);
            boolean ledIn = LEAD.matcher(words).region(from, to).lookingAt()
                    && !VERB.matcher(words).region(from, to).lookingAt()
                    && !HOLD.matcher(words).region(from, to).lookingAt()
                    && late.find();
            Matcher verb = VERB.matcher(words).region(ledIn ? late.end() : from, to);
            boolean goesOn = begun && lead < 0 && endsOneAction(words, clauses.get(clauses.size() - 1).from, from);
            if (!goesOn
                    && verb.lookingAt()
                    && (lead < 0
                            || afterComma
                            || afterThen
                            || HOLD.matcher(words)
                                    .region(Math.max(lead, from - LONGEST_ACTION), from)
                                    .matches())) {
                clauses.add(new Clause(
                        passage, start, lead < 0 || (afterThen && !afterComma) ? from : lead, verb.end(), to, true));
                lead = -1;
                begun = true;
            } else if (lead < 0 && LEAD.matcher(words).region(from, to).lookingAt()) {
                lead = from;
            } else if (lead < 0 && !begun) {
                if (!passage.paragraph().isNumbered()
                        || STATEMENT.matcher(words).region(from, end).lookingAt()
                        || !ORDER_FOLLOWS.matcher(words).region(to, end).find()) {
                    return;
                }
                clauses.add(new Clause(passage, start, from, from, to, false));
                begun = true;
            } else if (lead < 0 && !goesOn && isAnotherOrder(words, clauses.get(clauses.size() - 1), from, to)) {
                clauses.add(new Clause(passage, start, from, from, to, false));
            } else if (lead < 0) {
                Clause last = clauses.remove(clauses.size() - 1);
                clauses.add(new Clause(passage, start, last.from, last.verb, to, last.known));
            }
            afterComma = more && joint.group().equals(", ");
            afterThen = begun && more && joint.group().contains("then");
            from = more ? joint.end() : end;
        }
    }

    /** After "and", a word that is neither a name nor the start of a remark; but not within what the order is for. */
    private static boolean isAnotherOrder(String words, Clause last, int from, int to) {
        String joint = words.substring(last.to, from);
        return joint.matches("(?i).*(and|then) ")
                && Character.isLowerCase(words.charAt(from))
                && !STATEMENT.matcher(words).region(from, to).lookingAt()
                && words.substring(from, to).contains(" ")
                && (joint.contains("then")
                        || !PURPOSE.matcher(words).region(last.verb, last.to).find());
    }

    /** Where what it says to do ends, and what that is for or when it is done begins. */
    int purpose() {
        Matcher purpose = PURPOSE.matcher(passage.words()).region(verb, to);
        return purpose.find() ? purpose.start() + 1 : to;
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
