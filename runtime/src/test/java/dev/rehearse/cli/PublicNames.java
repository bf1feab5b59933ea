package dev.rehearse.cli;

import dev.rehearse.Rehearse;
import dev.rehearse.RehearseException;
import dev.rehearse.RehearseTests;
import dev.rehearse.Results;
import dev.rehearse.RunListener;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Flow;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Settings;
import dev.rehearse.spi.ActionCall;
import dev.rehearse.spi.CustomAction;
import dev.rehearse.spi.CustomSelector;
import dev.rehearse.steps.registry.Actions;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Everything that a program or a script may name, one to a line: commands, flags, step fields, settings and the Java API. */
final class PublicNames {
    private PublicNames() {}

    static List<String> all() {
        return Stream.of(
                        commands(),
                        steps(),
                        fields("setting ", Settings.FIELDS),
                        fields("step * ", ActionSpec.COMMON),
                        fields("step * ", Flow.FIELDS),
                        fields("target ", Target.FIELDS),
                        java())
                .flatMap(names -> names)
                .distinct()
                .sorted()
                .toList();
    }

    private static Stream<String> commands() {
        PrintWriter nowhere = new PrintWriter(new StringWriter());
        Terminal terminal = new Terminal(nowhere, nowhere, Path.of(""), Map.of(), false);
        return Cli.commands().entrySet().stream()
                .flatMap(command -> Stream.concat(
                        Stream.of("command " + command.getKey()),
                        new CommandLine(command.getValue().apply(terminal))
                                .getCommandSpec().options().stream()
                                        .flatMap(option -> Stream.of(option.names()))
                                        .map(flag -> "command " + command.getKey() + " " + flag)));
    }

    private static Stream<String> steps() {
        return Actions.CATALOGUE.actions().stream()
                .flatMap(action -> Stream.of(
                                Stream.of("step " + action.name()),
                                Stream.of("step " + action.name() + " in short")
                                        .filter(any -> action.shortForm() != null),
                                Stream.of("step " + action.name() + " with a target")
                                        .filter(any -> action.hasTarget()),
                                fields("step " + action.name() + " ", action.ownFields()))
                        .flatMap(names -> names));
    }

    private static Stream<String> fields(String owner, List<Field> fields) {
        return fields.stream()
                .flatMap(field -> Stream.of(
                                Stream.of(owner + field.name()),
                                field.choices().stream().map(choice -> owner + field.name() + ": " + choice),
                                fields(owner + field.name() + ".", field.members()))
                        .flatMap(names -> names));
    }

    private static Stream<String> java() {
        return Stream.of(
                        Rehearse.class,
                        RehearseException.class,
                        RehearseTests.class,
                        Results.class,
                        RunListener.class,
                        ActionCall.class,
                        CustomAction.class,
                        CustomSelector.class)
                .flatMap(PublicNames::members)
                .map(member -> "java " + member.replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", ""));
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.of(
                        Stream.of(type.toGenericString()),
                        Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                        Stream.of(type.getFields()).map(java.lang.reflect.Field::toGenericString),
                        Stream.of(type.getDeclaredMethods())
                                .filter(method -> Modifier.isPublic(method.getModifiers()))
                                .map(Method::toGenericString),
                        Stream.of(type.getDeclaredClasses())
                                .filter(inner -> Modifier.isPublic(inner.getModifiers()))
                                .flatMap(PublicNames::members))
                .flatMap(names -> names);
    }
}
