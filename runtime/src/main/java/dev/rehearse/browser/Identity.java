package dev.rehearse.browser;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * What identifies an element besides its words. Numbers, times and tokens are left out of every part.
 *
 * @param kind its role, or else its tag
 * @param features its {@code id}, {@code name}, {@code link}, {@code testId} and {@code handler}, as far as they tell it from others
 * @param local the features that do so only within its place
 * @param place the form, menu or dialog that it is in
 * @param position such as {@code 2/3}, among its like in that place
 * @param look its type and its classes
 * @param neighbours the words of its like before and after it
 * @param alike the words of other elements that could be taken for it
 */
public record Identity(
        String kind,
        String words,
        Map<String, String> features,
        List<String> local,
        String page,
        String place,
        String position,
        String look,
        List<String> neighbours,
        List<String> alike) {
    /** Without any part that a test, such as one for secrets, objects to. */
    public Identity keeping(Predicate<String> fit) {
        UnaryOperator<String> kept = text -> fit.test(text) ? text : "";
        Map<String, String> rest = new TreeMap<>(features);
        rest.values().removeIf(fit.negate());
        return new Identity(
                kind,
                kept.apply(words),
                rest,
                local,
                kept.apply(page),
                kept.apply(place),
                position,
                kept.apply(look),
                neighbours.stream().map(kept).toList(),
                alike.stream().filter(fit).toList());
    }

    /** Whether the two are known to be different elements: they differ in a feature, and agree in none. */
    public boolean contradicts(Identity other) {
        return !Collections.disjoint(features.keySet(), other.features.keySet())
                && Collections.disjoint(features.entrySet(), other.features.entrySet());
    }

    public Identity withFeatures(Map<String, String> others) {
        return new Identity(kind, words, others, local, page, place, position, look, neighbours, alike);
    }

    public Identity withWords(String others) {
        return new Identity(kind, others, features, local, page, place, position, look, neighbours, alike);
    }
}
