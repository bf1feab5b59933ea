package dev.rehearse.compat.textrunner;

import dev.rehearse.format.TestFormats;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.guide.Markup;
import dev.rehearse.host.Host;
import dev.rehearse.host.Offer;
import dev.rehearse.host.Protocol;
import dev.rehearse.plan.ActionNames;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Written;
import dev.rehearse.project.RunOptions;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.custom.Callbacks;
import dev.rehearse.steps.custom.Custom;
import dev.rehearse.steps.custom.HostCall;
import dev.rehearse.steps.custom.Hosts;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the action that an active region names. */
final class RunRegion implements Action {
    static final String ACTION = "region";
    static final String HOST = "regions";

    private record Plugin(String plugin) {}

    private record AboutFile(String file) {}

    private record Anchor(String name, String type) {}

    @Override
    public ActionSpec spec() {
        return ActionSpec.named(ACTION, "Scripts", "Runs an active region of a Text-Runner document.")
                .example("region: {action: hello-world, node: 1}")
                .fields(
                        Field.text("action", "The action's name, as written.").needed(),
                        Field.integer("node", "The position of the region's first node in the document.")
                                .needed())
                .traits(
                        ActionSpec.Trait.INTERNAL,
                        ActionSpec.Trait.NO_BROWSER,
                        ActionSpec.Trait.UNSAFE,
                        ActionSpec.Trait.SLOW,
                        ActionSpec.Trait.USERS_CODE)
                .says(fields -> ActionNames.display(fields.text("action")));
    }

    @Override
    public void run(StepContext step) throws IOException {
        ToolConfig config = TestFormats.configs(step.project()).of(TextRunnerTool.INSTANCE, step.folder());
        Host host = Hosts.of(step).find(HOST).orElse(null);
        if (host == null) {
            Path workspace = RegionHost.prepareWorkspace(step, config);
            host = Hosts.of(step)
                    .get(
                            HOST,
                            "",
                            () -> RegionHost.make(
                                    config, workspace, step.variables().all()));
        }
        Path workspace = host.folder();
        HostCall call = new HostCall(step)
                .answering(
                        "document",
                        Callbacks.Nothing.class,
                        nothing -> FlatTree.of(
                                        TextFile.read(step.step().location().file()))
                                .stream()
                                .map(FlatNode::toProtocol)
                                .toList())
                .answering("anchors", AboutFile.class, asked -> anchors(config, asked.file()))
                .answering("requireWritable", AboutFile.class, asked -> {
                    Path file = workspace.resolve(asked.file());
                    if (!FileNames.isInside(workspace, file)
                            && (step.options().is(RunOptions.Flag.FROZEN)
                                    || !step.project().mayWrite(file))) {
                        throw new StepFailure(file.normalize()
                                + " is outside the workspace and the project, so nothing is written there.");
                    }
                    return null;
                });
        String name = step.fields().text("action");
        Offer offer = name.contains("/")
                ? call.load(host, new Plugin(name.substring(0, name.indexOf('/'))))
                : call.offerOf(host);
        Protocol.Offered action = offer.find(name)
                .orElseThrow(() -> Custom.unknown(
                        name,
                        offer.actions().keySet(),
                        call.problemsOf(offer),
                        RegionHost.actionsFolder(config),
                        step.project()));
        call.run(host, action.name(), Written.fields("node", step.fields().integer("node")));
    }

    private static @Nullable List<Anchor> anchors(ToolConfig config, String name) {
        Path file = ToolConfig.resolve(config.base(), name);
        return !Files.isRegularFile(file) || Markup.of(file).isEmpty()
                ? null
                : Anchors.in(TextFile.read(file)).entrySet().stream()
                        .map(anchor -> new Anchor(anchor.getKey(), anchor.getValue()))
                        .toList();
    }
}
