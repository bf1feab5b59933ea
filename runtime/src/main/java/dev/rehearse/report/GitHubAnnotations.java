package dev.rehearse.report;

import dev.rehearse.result.RunResult;
import dev.rehearse.text.FileNames;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Has GitHub Actions show each failure beside its line in the pull request. */
public final class GitHubAnnotations {
    private GitHubAnnotations() {}

    /** Prints nothing outside GitHub Actions. */
    public static void print(RunResult result, Map<String, String> environment, PrintWriter out) {
        if (!"true".equals(environment.get("GITHUB_ACTIONS"))) {
            return;
        }
        Path workspace = Path.of(environment.getOrDefault("GITHUB_WORKSPACE", ""));
        Stream.concat(
                        result.problems().stream().map(Finding::of),
                        result.tests().stream().flatMap(test -> Finding.of(test).stream()))
                .distinct()
                .forEach(finding -> out.println("::" + (finding.isError() ? "error" : "warning")
                        + " file="
                        + escape(FileNames.relative(
                                        workspace, finding.location().file()))
                                .replace(":", "%3A")
                                .replace(",", "%2C")
                        + ",line=" + Math.max(1, finding.location().line()) + ",title=Rehearse::"
                        + escape(finding.message())));
        out.flush();
    }

    private static String escape(String text) {
        return ConsoleText.visible(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"));
    }
}
