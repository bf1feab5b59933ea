package dev.rehearse.wording;

import java.util.function.UnaryOperator;

/**
 * What a sentence may say of an element. A text is empty where nothing is known.
 *
 * @param target its name, as a reader sees it
 * @param kind what it is, such as {@code button}, for one without a name
 * @param icon what a control without a name shows
 * @param part which part of it is meant, such as {@code leftEnd}, {@code cross} or {@code cell}; or {@code twin} if another kind of control has its name
 * @param scope the name of the row, dialog or section that it is in
 * @param destination the name of what it is dragged to
 * @param value what is entered or chosen
 * @param appended whether the value follows what the field held
 * @param caret {@code before} or {@code after}, if the value is only selected to put the caret on that side of it
 */
public record ElementWords(
        String target,
        String kind,
        String icon,
        String part,
        String scope,
        String scopeKind,
        String destination,
        String destinationPart,
        String value,
        boolean appended,
        String caret) {
    public static final ElementWords NONE = of("", "");

    public static ElementWords of(String target, String kind) {
        return new ElementWords(target, kind, "", "", "", "", "", "", "", false, "");
    }

    public ElementWords withTarget(String name) {
        return new ElementWords(
                name, kind, icon, part, scope, scopeKind, destination, destinationPart, value, appended, caret);
    }

    public ElementWords withValue(String text) {
        return new ElementWords(
                target, kind, icon, part, scope, scopeKind, destination, destinationPart, text, appended, caret);
    }

    /** With every text that comes from a page changed, as to hide passwords. */
    public ElementWords mapText(UnaryOperator<String> change) {
        return new ElementWords(
                change.apply(target),
                kind,
                change.apply(icon),
                part,
                change.apply(scope),
                scopeKind,
                change.apply(destination),
                destinationPart,
                change.apply(value),
                appended,
                caret);
    }
}
