package dev.rehearse.export.ci;

import dev.rehearse.export.bundle.Bundle;
import dev.rehearse.export.bundle.Template;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.project.OutFolder;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A CI service's file that runs a suite at the top of its repository.
 *
 * @param gitUrl where the runner is built from; empty to have it bundled with the suite
 * @param gitRef the branch, tag or commit to build
 * @param refreshes whether a scheduled job refreshes the guides, and opens a pull or merge request with the changes
 */
public record Workflow(Service service, int shards, String gitUrl, String gitRef, boolean refreshes) {
    public static final int MOST_SHARDS = 50;

    /** Needs no quoting in a shell, in YAML or in Groovy, and cannot be taken for an option. */
    private static final Pattern PLAIN = Pattern.compile("[\\w/][\\w@:/.+~%-]*");

    private static final String RESULTS = "rehearse-results/";
    private static final String COMMIT = "git apply --index " + RESULTS + OutFolder.PATCH
            + "\ngit -c user.name=Rehearse -c user.email=rehearse@localhost commit -q -m \"Bring the guides up to date\"";
    private static final String CLONE = ".rehearse/runner";

    public enum Service {
        GITHUB("GitHub Actions", ".github/workflows/rehearse.yml"),
        GITLAB("GitLab CI", ".gitlab-ci.yml"),
        JENKINS("Jenkins", "Jenkinsfile");

        private final String title;
        private final String file;

        Service(String title, String file) {
            this.title = title;
            this.file = file;
        }

        public String title() {
            return title;
        }

        public String file() {
            return file;
        }
    }

    /** Throws a {@link SetupException} for a value that cannot be used. */
    public Workflow {
        if (refreshes && service == Service.JENKINS) {
            throw new SetupException(
                    "A scheduled refresh is written for GitHub and GitLab only. Choose one of them, or leave it out.");
        }
        if (shards < 1 || shards > MOST_SHARDS) {
            throw new SetupException("The number of shards is from 1 to " + MOST_SHARDS + ".");
        }
        if (gitUrl.matches("(?is).*//[^/]*:[^/]*@.*|https?://[^/]*@.*")) {
            throw new SetupException(
                    "The git URL holds a login, which would be written into the workflow. Leave it out, and give the CI job its access.");
        }
        if ((!gitUrl.isEmpty() && (!PLAIN.matcher(gitUrl).matches() || gitUrl.contains("::")))
                || !PLAIN.matcher(gitRef).matches()) {
            throw new SetupException(
                    "The git URL and its ref may hold only letters, digits and @ : / . + ~ % _ -. Write a space as %20.");
        }
    }

    public void addTo(Bundle bundle, List<String> variables, int tests) throws IOException {
        if (shards > tests) {
            throw new SetupException("There " + (tests == 1 ? "is " : "are ") + Words.count(tests, "test")
                    + ", too few for " + shards + " shards. Choose fewer.");
        }
        String runner = gitUrl.isEmpty() ? "sh runner/rehearse" : CLONE + "/rehearse";
        String get = gitUrl.isEmpty()
                ? ""
                : "git init -q " + CLONE + "\ngit -C " + CLONE + " fetch -q --depth 1 " + gitUrl + " " + gitRef
                        + "\ngit -C " + CLONE + " checkout -q FETCH_HEAD\n";
        String guards = lines(variables, "test -n \"${#:+set}\" || { echo \"The secret # is not set.\"; exit 2; }");
        String run = runner + " run --frozen "
                + (shards == 1
                        ? "--out rehearse-results"
                        : "--shard \"$SHARD/" + shards + "\" --out \"rehearse-shards/$SHARD\"");
        String summary = "test ! -f " + RESULTS + OutFolder.SUMMARY + " || cat " + RESULTS + OutFolder.SUMMARY
                + (service == Service.GITHUB ? " >>\"$GITHUB_STEP_SUMMARY\"" : "");
        String prepare = guards + get + runner + " doctor --install\n";
        Map<String, String> values = new HashMap<>(Map.of(
                "run",
                prepare + run,
                "merge",
                get + runner + " merge rehearse-shards --out rehearse-results",
                "summary",
                summary,
                "commit",
                COMMIT,
                "secrets",
                secrets(variables),
                "count",
                String.valueOf(shards),
                "shards",
                IntStream.rangeClosed(1, shards).mapToObj(n -> "'" + n + "'").collect(Collectors.joining(", ")),
                "program",
                gitUrl.isEmpty() ? "java" : "mvn",
                "packages",
                gitUrl.isEmpty() ? "default-jre-headless" : "default-jdk-headless maven git"));
        // Stale guides are no failure of this job as long as it has something to propose.
        values.put(
                "refresh",
                prepare + runner + " refresh --frozen --out rehearse-results || test -f " + RESULTS + OutFolder.PATCH);
        String name = service.name().toLowerCase(Locale.ROOT);
        String scheduled = refreshes ? Template.fill(Workflow.class, name + "-refresh.txt", values) : "";
        if (refreshes && service == Service.GITHUB) {
            bundle.add(".github/workflows/rehearse-refresh.yml", scheduled);
        }
        values.put("scheduledJob", scheduled);
        bundle.add(
                service.file(), Template.fill(Workflow.class, name + (shards == 1 ? "" : "-shards") + ".txt", values));
        if (gitUrl.isEmpty()) {
            BundledRunner.addTo(bundle);
        }
    }

    private String secrets(List<String> names) {
        return names.isEmpty()
                ? ""
                : switch (service) {
                    case GITHUB -> "env:\n" + lines(names, "  #: ${{ secrets.# }}");
                    case GITLAB ->
                        "# Add these as masked variables, under Settings > CI/CD: " + String.join(", ", names);
                    case JENKINS -> "environment {\n" + lines(names, "  # = credentials('#')") + "}";
                };
    }

    private static String lines(List<String> names, String pattern) {
        return names.stream().map(name -> pattern.replace("#", name) + "\n").collect(Collectors.joining());
    }

    public String describe() {
        return "\nWith this folder as the top of a repository, " + Markdown.code(service.file()) + " runs them on "
                + service.title() + ". "
                + (gitUrl.isEmpty()
                        ? "The runner is in `runner/`, and needs Linux on x86-64 with Java 17 or newer: `sh runner/rehearse run --frozen`."
                        : "It builds the runner from " + Markdown.code(gitUrl)
                                + ", which takes git, a JDK 17 or newer and Maven.");
    }
}
