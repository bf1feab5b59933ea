package dev.rehearse.compat.docdetective;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.plan.Written;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Translates the {@code element…} criteria into a target's fields. */
record Elements(Reading reading) {
    private static final Pattern NAME_LIKE = Pattern.compile("(?!\\p{Lu}\\p{Ll}*$)[A-Za-z_][\\w-]*");

    /** An XPath begins with two slashes, or does not end in one. */
    private static final Pattern REGEX = Pattern.compile("(?s)/[^/].*/[ims]{0,3}");

    /** A target that stands alone, as a string or an object. */
    Value target(Value written) {
        return written instanceof Value.Table || reading.isForeign() ? within(written) : written;
    }

    /** An action's fields with native ones in place of the criteria. Under Doc Detective's rules the first match counts. */
    Value.Table within(Value payload) {
        Value.Table fields = Reading.longForm(payload, Target.SHORT);
        if (reading.isForeign() && payload instanceof Value.Scalar words && mayBeAnId(words.text())) {
            fields = fields.with(Target.SHORT, "any/" + words.text());
        }
        fields = Reading.renamed(fields, "elementText", "text");
        fields = Reading.renamed(fields, "elementTestId", "testId");
        fields = Reading.renamed(fields, "elementAria", "name");
        fields = withAttributes(fields);
        if (reading.isForeign() && fields.text("timeout").orElse("").equals("0")) {
            fields = fields.with("timeout", 1);
        }
        boolean several = Stream.of("count", "absent", "nth").anyMatch(fields::has);
        return reading.isForeign() && !several && Target.within(fields).isPresent() ? fields.with("nth", 0) : fields;
    }

    private static boolean mayBeAnId(String words) {
        return NAME_LIKE.matcher(words).matches() || REGEX.matcher(words).matches();
    }

    private static Value.Table withAttributes(Value.Table fields) {
        if (Stream.of("elementId", "elementClass", "elementAttribute").noneMatch(fields::has)) {
            return fields;
        }
        fields.get("elementAttribute")
                .ifPresent(value -> FieldCheck.FINAL.value(Field.of("elementAttribute", Field.Type.MAP, ""), value));
        Value.Table attributes = fields.table("attributes").withAll(Written.fields("id", fields.get("elementId")));
        if (!fields.list("elementClass").isEmpty()) {
            attributes = attributes.with(
                    "class",
                    fields.list("elementClass").stream()
                            .map(Elements::hasClass)
                            .collect(Collectors.joining("", "/^", "/")));
        }
        StringBuilder lacking = new StringBuilder();
        for (Map.Entry<String, Value> attribute :
                fields.table("elementAttribute").entries().entrySet()) {
            Object wanted = attribute.getValue().toJava();
            if (Boolean.FALSE.equals(wanted)) {
                lacking.append(":not([")
                        .append(attribute.getKey().replaceAll("[^\\w-]", "\\\\$0"))
                        .append("])");
            } else {
                attributes =
                        attributes.with(attribute.getKey(), Boolean.TRUE.equals(wanted) ? "/^/" : attribute.getValue());
            }
        }
        Value.Table rest = fields.only(key -> !key.matches("element(Id|Class|Attribute)"))
                .with("attributes", attributes.entries().isEmpty() ? null : attributes);
        return lacking.isEmpty()
                ? rest
                : rest.with("selector", without(fields.text("selector").orElse("*"), lacking.toString()));
    }

    private static String without(String selector, String lacking) {
        return selector.matches("(?s)\\(*\\.?/.*")
                ? "(" + selector + ")" + lacking.replaceAll(":not\\(\\[(.*?)]\\)", "[not(@$1)]")
                : ":is(" + selector + ")" + lacking;
    }

    /** A look-ahead for one class among those of the attribute. */
    private static String hasClass(Value wanted) {
        String text = wanted.asText();
        String one = TextPattern.of(text).regex().isEmpty()
                ? "^" + (text.startsWith("$") ? text : TextPattern.escape(text)) + "$"
                : text.substring(1, text.lastIndexOf('/'));
        return "(?=.*(?:" + one.replaceFirst("^\\^", "(?:^|\\\\s)").replaceFirst("(?<!\\\\)\\$$", "(?:\\\\s|\\$)")
                + "))";
    }
}
