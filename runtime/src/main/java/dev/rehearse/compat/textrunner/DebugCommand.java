package dev.rehearse.compat.textrunner;

import dev.rehearse.cli.Terminal;
import dev.rehearse.data.Json;
import dev.rehearse.format.TestFormats;
import dev.rehearse.plan.ActionNames;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "debug", description = "Shows a Markdown file as Text-Runner's actions see it.")
final class DebugCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "The Markdown file.")
    private Path path = Path.of("");

    @Option(names = "--ast", description = "Lists every node. This is the default.")
    private boolean ast;

    @Option(names = "--activities", description = "Lists the active regions.")
    private boolean activities;

    @Option(names = "--links", description = "Lists the links.")
    private boolean links;

    @Option(names = "--images", description = "Lists the pictures.")
    private boolean images;

    @Option(names = "--link-targets", description = "Lists the anchors.")
    private boolean anchors;

    DebugCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        TextFile file = TextFile.read(terminal.resolve(path));
        String marker = TextRunner.forFile(file.path(), TestFormats.configs(terminal.project(List.of(path))))
                .marker();
        List<FlatNode> nodes = FlatTree.of(file);
        list(
                ast || !(activities || links || images || anchors),
                "AST NODES:",
                nodes,
                node -> Optional.of(node.type()
                        + (node.type().equals("text")
                                ? " (" + Json.write(node.content()) + ")"
                                : node.attributes().containsKey(marker)
                                        ? " (" + node.attributes().get(marker) + ")"
                                        : "")));
        list(
                activities,
                "ACTIVITIES:",
                nodes,
                node -> ActiveRegions.actionOf(node, marker, file).map(ActionNames::normalize));
        list(
                links,
                "LINKS:",
                nodes,
                node -> Optional.ofNullable(node.attributes().get("href"))
                        .filter(any -> node.type().equals("link_open")));
        list(
                images,
                "IMAGES:",
                nodes,
                node -> Optional.ofNullable(node.attributes().get("src"))
                        .filter(any -> node.type().equals("image")));
        if (anchors) {
            terminal.say("LINK TARGETS:");
            Anchors.in(file).forEach((name, kind) -> terminal.say("#" + name + "  " + kind));
        }
        return 0;
    }

    private void list(
            boolean wanted, String heading, List<FlatNode> nodes, Function<FlatNode, Optional<String>> describe) {
        if (wanted) {
            terminal.say(heading);
            nodes.forEach(node -> describe.apply(node)
                    .ifPresent(words -> terminal.say(node.location().shownFrom(terminal.folder()) + "  " + words)));
        }
    }
}
