package dev.rehearse.cli;

import dev.rehearse.format.TestFormat;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.project.Project;
import dev.rehearse.result.RunResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What another tool adds to {@code rehearse run}: its flags, what they do, and its results. */
public interface ToolRun extends TestFormat.Extension {
    /**
     * The settings of one run.
     *
     * @param config the configuration that leads the run, whichever tool's it is, with every flag's value in it
     * @param flagged the settings that flags gave
     */
    record Request(ToolConfig config, Set<String> flagged) {
        /** Whether the user asked for a setting's value. A configuration that was only found asks for nothing. */
        public boolean isAskedFor(String setting) {
            return config.named() || flagged.contains(setting);
        }
    }

    Tool tool();

    List<ToolFlag> flags();

    /** How strongly its nearest configuration claims to lead a run for which none was named. */
    default Tool.Claim claimRun(ToolConfig nearest) {
        return Tool.Claim.NONE;
    }

    /** Whether its configuration, which was only found, says which files run when none is given. */
    default boolean choosesFiles(ToolConfig found, Path workingFolder) {
        return false;
    }

    /** The files that an argument means which names no file or folder. Empty if it is no pattern of this tool. */
    default Optional<List<Path>> expand(String argument, Path workingFolder, ToolConfigs configs) {
        return Optional.empty();
    }

    /** The project with the settings that follow from the request. */
    default Project configure(Project project, Request request) {
        return project;
    }

    /** Whether the tests are only listed. */
    default boolean isDryRun(Request request) {
        return false;
    }

    default boolean wantsWindow(Request request) {
        return false;
    }

    /** The text of the result file for a run that this tool leads. Empty for Rehearse's own. */
    default Optional<String> resultFile(Request request, RunResult result) {
        return Optional.empty();
    }

    /** Prints or sends what was asked for at the end of a run. */
    default void finish(Request request, Project project, RunResult result, Terminal terminal) {}
}
