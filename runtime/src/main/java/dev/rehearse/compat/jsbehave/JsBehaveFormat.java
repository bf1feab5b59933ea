package dev.rehearse.compat.jsbehave;

import dev.rehearse.convert.ToolTests;
import dev.rehearse.format.TestFormat;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.steps.registry.ToolActions;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;

/** jsbehave: {@code .behave} files, with one operation in each line. */
public final class JsBehaveFormat implements TestFormat, ToolTests {
    @Override
    public List<Extension> extensions() {
        return List.of(
                new ToolActions(List.of(new LoadFuncs(), new RunOperation(), new PictureFailures())),
                new Funcs(),
                this);
    }

    @Override
    public boolean isScript(Path file) {
        return FileNames.extension(file).equals("behave");
    }

    @Override
    public Optional<MatchResult> matchScriptLine(String line) {
        return Operation.of(line).filter(match -> !match.operation().isMarker()).map(Operation.Match::parts);
    }

    @Override
    public Optional<Suite> readWhole(TextFile file, Catalogue catalogue, ToolConfigs configs) {
        return isScript(file.path())
                ? Optional.of(BehaveReader.read(file, catalogue, configs.workingFolder()))
                : Optional.empty();
    }

    /** Native tests keep a failure's picture with the results, and need no step for that. */
    @Override
    public boolean isNeedless(Step step) {
        return step.action().equals(BehaveReader.PICTURES);
    }
}
