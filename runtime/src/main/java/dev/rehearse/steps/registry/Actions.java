package dev.rehearse.steps.registry;

import dev.rehearse.format.TestFormats;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Step;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.checks.CheckPage;
import dev.rehearse.steps.checks.CheckVariable;
import dev.rehearse.steps.checks.Find;
import dev.rehearse.steps.checks.Wait;
import dev.rehearse.steps.code.BackgroundCommand;
import dev.rehearse.steps.code.RunBrowserScript;
import dev.rehearse.steps.code.RunCode;
import dev.rehearse.steps.code.RunShell;
import dev.rehearse.steps.custom.Custom;
import dev.rehearse.steps.files.DownloadFile;
import dev.rehearse.steps.files.LoadCookie;
import dev.rehearse.steps.files.LoadState;
import dev.rehearse.steps.files.Pdf;
import dev.rehearse.steps.files.SaveCookie;
import dev.rehearse.steps.files.SaveHtml;
import dev.rehearse.steps.files.SaveState;
import dev.rehearse.steps.files.Trace;
import dev.rehearse.steps.files.Upload;
import dev.rehearse.steps.flow.LoadVariables;
import dev.rehearse.steps.flow.RunTest;
import dev.rehearse.steps.flow.SetVariables;
import dev.rehearse.steps.flow.Together;
import dev.rehearse.steps.input.AnswerDialog;
import dev.rehearse.steps.input.Check;
import dev.rehearse.steps.input.Click;
import dev.rehearse.steps.input.Clipboard;
import dev.rehearse.steps.input.DragAndDrop;
import dev.rehearse.steps.input.Fill;
import dev.rehearse.steps.input.Hover;
import dev.rehearse.steps.input.PickDate;
import dev.rehearse.steps.input.Press;
import dev.rehearse.steps.input.Scroll;
import dev.rehearse.steps.input.Select;
import dev.rehearse.steps.input.SelectText;
import dev.rehearse.steps.input.Type;
import dev.rehearse.steps.navigation.GoTo;
import dev.rehearse.steps.navigation.History;
import dev.rehearse.steps.navigation.SetContent;
import dev.rehearse.steps.navigation.Tab;
import dev.rehearse.steps.navigation.UseBrowser;
import dev.rehearse.steps.network.CheckLink;
import dev.rehearse.steps.network.RouteRequests;
import dev.rehearse.steps.network.SendRequest;
import dev.rehearse.steps.screenshot.Annotate;
import dev.rehearse.steps.screenshot.FindImage;
import dev.rehearse.steps.screenshot.Screenshot;
import dev.rehearse.steps.video.StartRecording;
import dev.rehearse.steps.video.StopRecording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Every action. A new one is its own file and a line here. Other tools' actions come with their formats. */
public final class Actions {
    private static final List<Action> OWN = List.of(
            new GoTo(),
            new History(),
            new SetContent(),
            new Tab(),
            new UseBrowser(),
            new Click(),
            new Fill(),
            new Type(),
            new Press(),
            new SelectText(),
            new Select(),
            new PickDate(),
            new Check(true),
            new Check(false),
            new Hover(),
            new DragAndDrop(),
            new Scroll(),
            new AnswerDialog(),
            new Clipboard(),
            new Find(),
            new CheckPage(),
            new CheckVariable(),
            new Wait(),
            new Screenshot(),
            new Annotate(),
            new FindImage(),
            new StartRecording(),
            new StopRecording(),
            new Upload(),
            new DownloadFile(),
            new Pdf(),
            new SaveHtml(),
            new Trace(),
            new SaveState(),
            new LoadState(),
            new SaveCookie(),
            new LoadCookie(),
            new RouteRequests(),
            new CheckLink(),
            new SendRequest(),
            new RunBrowserScript(),
            new RunShell(),
            new RunCode(),
            new BackgroundCommand(),
            new SetVariables(),
            new LoadVariables(),
            new RunTest(),
            new Together(),
            new Custom());

    private static final Map<String, Action> BY_NAME = new HashMap<>();

    /** Their descriptions. */
    public static final Catalogue CATALOGUE = describe();

    private Actions() {}

    private static Catalogue describe() {
        List<ActionSpec> specs = new ArrayList<>();
        List<Action> all = new ArrayList<>(OWN);
        TestFormats.extensions(ToolActions.class).forEach(tool -> all.addAll(tool.actions()));
        for (Action action : all) {
            ActionSpec spec = action.spec();
            specs.add(spec);
            BY_NAME.put(spec.name(), action);
        }
        return new Catalogue(specs);
    }

    public static Action of(Step step) {
        return Objects.requireNonNull(BY_NAME.get(step.action()));
    }
}
