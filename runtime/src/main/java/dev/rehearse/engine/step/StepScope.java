package dev.rehearse.engine.step;

import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.engine.Watchdog;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Urls;
import dev.rehearse.project.Variables;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.Status;
import dev.rehearse.steps.Sessions;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.system.Deadline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an action has to work with, and what it has reported so far. */
abstract class StepScope implements StepContext {
    final TestRun test;
    final Run run;
    final TestEnvironment scene;
    final Step step;
    final List<String> log = new ArrayList<>();
    final Map<String, Path> artifacts = new LinkedHashMap<>();
    final List<PictureChange> pictures = new ArrayList<>();
    Value.Table outputs = Value.Table.EMPTY;
    Fields fields;
    Deadline deadline = new Deadline(0);
    Status status = Status.PASS;
    String message = "";

    @Nullable
    String sentence;

    boolean usedBrowser;

    StepScope(TestRun test, Step step) {
        this.test = test;
        this.step = step;
        run = test.run();
        scene = test.scene();
        fields = step.fields();
    }

    @Override
    public Step step() {
        return step;
    }

    @Override
    public Fields fields() {
        return fields;
    }

    @Override
    public Project project() {
        return scene.stage().project();
    }

    @Override
    public RunOptions options() {
        return run.options();
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public Variables variables() {
        return scene.variables();
    }

    @Override
    public Secrets secrets() {
        return run.secrets();
    }

    @Override
    public Session session() {
        if (scene.currentIfOpen().isEmpty() && step.spec().is(ActionSpec.Trait.NO_BROWSER)) {
            deadline.allow(30_000);
        }
        usedBrowser = true;
        return scene.current();
    }

    @Override
    public Sessions sessions() {
        return scene;
    }

    @Override
    public String url(String written) {
        return Urls.resolve(written, scene.stage().origin(), folder());
    }

    @Override
    public Path input(String written) {
        return run.files().input(folder().resolve(written));
    }

    @Override
    public Path output(String written) throws IOException {
        return run.files().output(project(), step.location().file(), folder().resolve(written), false);
    }

    @Override
    public Path privateOutput(String written) throws IOException {
        return run.files().output(project(), step.location().file(), folder().resolve(written), true);
    }

    @Override
    public Path evidence(String fileName) throws IOException {
        return test.evidence(fileName);
    }

    @Override
    public void log(String line) {
        log.add(line);
    }

    @Override
    public void warn(String warning) {
        status = Status.WARNING;
        message = (message + " " + warning).strip();
    }

    @Override
    public void skip(String reason) {
        status = Status.SKIPPED;
        message = reason;
    }

    @Override
    public void artifact(String kind, Path file) {
        artifacts.put(kind, file);
    }

    @Override
    public void picture(PictureChange change) {
        pictures.add(change);
    }

    @Override
    public void result(String name, @Nullable Object value) {
        outputs = outputs.with(name, Value.of(value));
    }

    @Override
    public void progress(String what, double fraction) {
        deadline.allow(60_000);
        run.emit(new RunEvent.StepProgressed(step, what, fraction));
    }

    @Override
    public void keep(TestResource resource) {
        scene.resources().put(resource, step);
    }

    @Override
    public <T extends TestResource> List<T> resources(Class<T> kind) {
        return scene.resources().keySet().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    @Override
    public void release(TestResource resource) {
        scene.resources().remove(resource);
        watchdog().attempt(TestEnvironment.CLOSE_MS, resource::close);
    }

    @Override
    public <T extends AutoCloseable> T shared(Class<T> kind, Supplier<T> make) {
        return scene.stage().shared(kind, make);
    }

    @Override
    public boolean testHasFailed() {
        return test.hasFailed();
    }

    @Override
    public boolean isFirstRunOf(TestCase other) {
        return scene.noteRun(other);
    }

    @Override
    public void rename(String words) {
        sentence = words;
    }

    @Override
    public void requirePermission(String code) {
        run.refusal(code).ifPresent(reason -> {
            throw new StepFailure("This step was not run: " + reason);
        });
    }

    @Override
    public Catalogue catalogue() {
        return Actions.CATALOGUE;
    }

    @Override
    public Suite read(Path file) {
        return run.read(project(), file);
    }

    Watchdog watchdog() {
        return scene.worker().watchdog();
    }
}
