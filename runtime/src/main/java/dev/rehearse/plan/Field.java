package dev.rehearse.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes one field of an action or a setting, for validation, forms, completion, the schema and the reference.
 *
 * @param fallback what applies when the field is left out, as a writer would type it
 * @param choices the allowed words of a {@link Type#CHOICE}
 * @param members the fields of a {@link Type#GROUP} or {@link Type#GROUPS}
 * @param min the least value of a number, or the least length of a {@link Type#PATTERN}
 */
public record Field(
        String name,
        Type type,
        String summary,
        boolean required,
        @Nullable String fallback,
        List<String> choices,
        List<Field> members,
        double min,
        double max) {

    public enum Type {
        TEXT,
        /** Text to match, or a regular expression between slashes. */
        PATTERN,
        /** A script or command. Variables are never pasted into it. */
        CODE,
        /** A file or folder, relative to the file that names it. */
        PATH,
        URL,
        INTEGER,
        NUMBER,
        FLAG,
        CHOICE,
        /** One text or a list of them. */
        TEXTS,
        /** One whole number or a list of them. */
        INTEGERS,
        TARGET,
        /** One target or a list of them. */
        TARGETS,
        /** Names with a text each. */
        MAP,
        /** An object with the fields in {@code members}. */
        GROUP,
        /** One such object or a list of them. */
        GROUPS,
        /** Anything; the action checks it. */
        ANY
    }

    /** An optional field. Numbers are 0 or more unless {@link #between} says otherwise. */
    public static Field of(String name, Type type, String summary) {
        return new Field(name, type, summary, false, null, List.of(), List.of(), 0, Integer.MAX_VALUE);
    }

    public static Field text(String name, String summary) {
        return of(name, Type.TEXT, summary);
    }

    public static Field pattern(String name, String summary) {
        return of(name, Type.PATTERN, summary);
    }

    /** A pattern that may be any part of a text, and so must not be empty: that would be a check that cannot fail. */
    public static Field part(String name, String summary) {
        return pattern(name, summary).between(1, Integer.MAX_VALUE);
    }

    public static Field path(String name, String summary) {
        return of(name, Type.PATH, summary);
    }

    public static Field integer(String name, String summary) {
        return of(name, Type.INTEGER, summary);
    }

    public static Field flag(String name, String summary) {
        return of(name, Type.FLAG, summary);
    }

    public static Field choice(String name, String summary, String... choices) {
        return new Field(name, Type.CHOICE, summary, false, null, List.of(choices), List.of(), 0, 0);
    }

    public static Field group(String name, String summary, List<Field> members) {
        return new Field(name, Type.GROUP, summary, false, null, List.of(), members, 0, 0);
    }

    public static Field groups(String name, String summary, List<Field> members) {
        return new Field(name, Type.GROUPS, summary, false, null, List.of(), members, 0, 0);
    }

    public Field needed() {
        return new Field(name, type, summary, true, fallback, choices, members, min, max);
    }

    public Field orElse(Object value) {
        return new Field(name, type, summary, required, String.valueOf(value), choices, members, min, max);
    }

    public Field between(double least, double most) {
        return new Field(name, type, summary, required, fallback, choices, members, least, most);
    }

    /** Allows negative numbers. */
    public Field signed() {
        return between(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
}
