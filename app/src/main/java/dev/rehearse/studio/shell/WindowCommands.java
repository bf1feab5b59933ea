package dev.rehearse.studio.shell;

import dev.rehearse.log.Log;
import dev.rehearse.project.Sample;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.ChoiceList;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.LogSheet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.kordamp.ikonli.feather.Feather;

/** The commands that need no project. */
final class WindowCommands {
    private final Studio studio;
    private final Services services;
    private final Menus menus;

    WindowCommands(Studio studio, Services services, Menus menus) {
        this.studio = studio;
        this.services = services;
        this.menus = menus;
    }

    /** A project's menus with these commands added. */
    Map<String, List<List<Command>>> around(Map<String, List<List<Command>>> project) {
        Map<String, List<List<Command>>> all = new LinkedHashMap<>(project);
        List<Command> opening = List.of(
                Command.of("New project…", null, "Shortcut+Shift+U", this::recordFirst),
                Command.of("Open folder…", Feather.FOLDER, "Shortcut+Shift+O", this::openFolder),
                Command.of(
                        "Open file…",
                        null,
                        "Shortcut+O",
                        () -> services.desktop().chooseFile("Open a guide").ifPresent(studio::open)),
                Command.of("Open recent…", Feather.CLOCK, "Shortcut+Shift+H", this::openRecent));
        List<Command> leaving = Stream.of(
                        Command.of("Close project", null, "Shortcut+Shift+W", studio::backToWelcome),
                        Command.of("Quit", null, "Shortcut+Q", studio::quit))
                .skip(project.isEmpty() ? 1 : 0)
                .toList();
        List<Command> look = List.of(
                Command.of("Command palette…", Feather.COMMAND, "Shortcut+Shift+P", menus::palette),
                Command.toggle("Dark theme", Feather.MOON, "Shortcut+F11", services.preferences().dark));
        all.put("File", joined(List.of(opening), project.getOrDefault("File", List.of()), List.of(leaving)));
        all.put("View", joined(List.of(look), project.getOrDefault("View", List.of()), List.of()));
        all.put(
                "Help",
                List.of(List.of(
                        Command.of("Commands and shortcuts…", Feather.HELP_CIRCLE, "F1", menus::palette),
                        Command.of("Open the sample", Feather.BOOK_OPEN, "Shortcut+F1", this::openSample),
                        Command.of("Show the log", Feather.FILE_TEXT, "Shortcut+Shift+F1", this::showLog),
                        Command.of("About Rehearse", Feather.INFO, "Shift+F1", this::about))));
        return all;
    }

    private static List<List<Command>> joined(
            List<List<Command>> first, List<List<Command>> middle, List<List<Command>> last) {
        return Stream.of(first, middle, last).flatMap(List::stream).toList();
    }

    void openFolder() {
        services.desktop().chooseFolder("Open a folder of guides").ifPresent(studio::open);
    }

    void openSample() {
        services.disk()
                .get(
                        () -> Sample.copyTo(
                                Sample.usualFolder(services.desktop().environment())),
                        studio::open,
                        error -> services.sheets().fail("The sample cannot be opened", error));
    }

    private void showLog() {
        services.disk()
                .get(
                        Log::read,
                        text -> LogSheet.show(services.sheets(), services.desktop(), text),
                        error -> services.sheets().fail("The log cannot be read", error));
    }

    void recordFirst() {
        services.desktop().chooseFolder("Choose a folder for your guides").ifPresent(studio::recordIn);
    }

    private void openRecent() {
        ChoiceList.show(
                services.sheets(),
                "Open a recent project",
                services.preferences().recent().stream()
                        .map(path -> new ChoiceList.Entry(
                                Feather.FOLDER,
                                String.valueOf(path.getFileName()),
                                path.toString(),
                                "",
                                () -> studio.open(path)))
                        .toList());
    }

    private void about() {
        services.sheets()
                .ask(
                        ("Rehearse "
                                        + Objects.requireNonNullElse(
                                                Studio.class.getPackage().getImplementationVersion(), ""))
                                .strip(),
                        "Click through a web app once, and get a guide that tests itself.\nJava "
                                + Runtime.version().feature() + ", JavaFX " + System.getProperty("javafx.version"),
                        "",
                        new Choice("OK", () -> {}));
    }
}
