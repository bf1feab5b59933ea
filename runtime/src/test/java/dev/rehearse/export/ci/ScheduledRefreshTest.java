package dev.rehearse.export.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.system.ChildProcess;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scheduled job's own commands in a clone of a bare repository. */
class ScheduledRefreshTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @TempDir
    Path folder;

    private Path job() {
        return folder.resolve("job");
    }

    private Outcome sh(String script) throws IOException {
        Map<String, String> variables = Map.of(
                "PATH",
                folder.resolve("bin") + ":" + System.getenv("PATH"),
                "GITHUB_STEP_SUMMARY",
                folder.resolve("summary.md").toString(),
                "REHEARSE_GIT_TOKEN",
                "unused",
                "CI_PROJECT_URL",
                folder.resolve("remote").toString(),
                "CI_COMMIT_REF_NAME",
                "main");
        try (ChildProcess shell = ChildProcess.start(List.of("sh", "-ec", script), job(), variables)) {
            return new Outcome(shell.awaitExit(new Deadline(200_000)).orElse(-1), shell.output(), "").exits(0);
        }
    }

    private void program(Path file, String script) throws IOException {
        AtomicFile.write(file, "#!/bin/sh\n" + script + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    /** Exports a guide, publishes the export, and then renames its button. The runner starts the classes under test. */
    private Value.Table export(String service, String file) throws IOException {
        shop.settings("browser: {viewport: 300x100}").page("<button id=s>Save</button>");
        shop.write(
                "a.md",
                "<!-- step goTo: / -->\nClick **Save**.\n<!-- step click: Save -->\n<!-- step screenshot: a.png -->\n");
        Workshop.passed(shop.run());
        Path runner = folder.resolve("runner");
        program(
                runner.resolve("rehearse"),
                shop.process().command().stream()
                        .map(word -> "'" + word + "'")
                        .collect(Collectors.joining(" ", "test \"$1\" != doctor || exit 0\nexec ", " \"$@\"")));
        shop.rehearse(
                        "export",
                        "--out",
                        job().toString(),
                        "--ci",
                        service,
                        "--scheduled-refresh",
                        "--runner-git",
                        runner.toUri().toString())
                .exits(0);
        sh("""
                commit() { git init -q -b main; git add .; git -c user.name=Test -c user.email=test@example.org commit -qm Start; }
                (cd ../runner; commit); commit
                git init -q --bare ../remote.git; git -C ../remote.git config receive.advertisePushOptions true
                git remote add origin ../remote.git; git push -q origin main""");
        shop.page("<button id=s>Send @team</button>");
        return (Value.Table) Yaml.read(Files.readString(job().resolve(file)), 1);
    }

    private void assertThatTheBranchPasses() throws IOException {
        assertThat(
                        sh("git clone -q -b rehearse-refresh ../remote.git ../review; cd ../review; git show --stat --format=%s; cat a.md; ../runner/rehearse run --frozen")
                                .out())
                .contains("Bring the guides up to date", "a.png", "Click **Send @team**.");
    }

    @Test
    void onGitHubItPushesThePatchAndOpensAPullRequestWithTheSummary() throws IOException {
        Value.Table workflow = export("github", ".github/workflows/rehearse-refresh.yml");
        program(folder.resolve("bin/gh"), "echo \"$@\" >>../gh.log; test \"$2\" != list || echo 0");

        for (Value.Table step : workflow.table("jobs").table("refresh").tables("steps")) {
            sh(step.text("run").orElse(""));
        }

        assertThatTheBranchPasses();
        assertThat(folder.resolve("gh.log"))
                .content()
                .contains("pr create --head rehearse-refresh", "--body-file rehearse-results/rehearse-summary.md");
        assertThat(folder.resolve("summary.md"))
                .content()
                .contains("1 rename, 1 picture", "`“Save” is now “Send @team”, in 2 places.`");
    }

    @Test
    void onGitLabItPushesThePatchWithTheOptionsOfAMergeRequest() throws IOException {
        Value.Table workflow = export("gitlab", ".gitlab-ci.yml");
        program(folder.resolve("remote.git/hooks/pre-receive"), "env | grep ^GIT_PUSH_OPTION_ >../options.log");

        sh(workflow.table("refresh").list("script").get(0).asText());

        assertThatTheBranchPasses();
        assertThat(folder.resolve("options.log"))
                .content()
                .contains(
                        "merge_request.create",
                        "merge_request.target=main",
                        "merge_request.description=## The guides are behind the app: 1 rename, 1 picture\\n");
    }
}
