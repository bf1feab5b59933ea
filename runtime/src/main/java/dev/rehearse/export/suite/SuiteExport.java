package dev.rehearse.export.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.data.Value;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.export.bundle.Bundle;
import dev.rehearse.export.bundle.Needs;
import dev.rehearse.export.bundle.SecretAudit;
import dev.rehearse.export.bundle.Template;
import dev.rehearse.export.ci.Workflow;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.refresh.ElementFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A project of its own with only the chosen guides, which the runner runs anywhere. */
public final class SuiteExport {
    private final Needs needs;
    private final SecretAudit secrets;
    private final Project project;

    public SuiteExport(Needs needs, SecretAudit secrets) {
        this.needs = needs;
        this.secrets = secrets;
        project = needs.project();
    }

    public void fill(Bundle bundle, @Nullable Workflow workflow) throws IOException {
        needs.guides().forEach(guide -> bundle.copy(project.show(guide), guide));
        secrets.copyFiles(bundle);
        for (Project own : needs.projects()) {
            Path file = own.locate("").file();
            bundle.add(project.show(file), YamlWriter.block(settings(own)).getBytes(UTF_8), file);
            Path elements = own.root().resolve(ElementFile.NAME);
            ElementFile.excerpt(own.root(), needs.guides())
                    .ifPresent(content -> bundle.add(project.show(elements), content, elements));
        }
        List<String> variables = secrets.needed();
        if (!variables.isEmpty()) {
            bundle.add(
                    ".env.example", variables.stream().map(name -> name + "=\n").collect(Collectors.joining()));
        }
        bundle.add(".gitignore", "/.env\n/rehearse-results/\n/rehearse-shards/\n");
        if (workflow != null) {
            workflow.addTo(bundle, variables, needs.plan().tests().size());
        }
        bundle.addBeside(
                "README.md",
                "README-rehearse.md",
                Template.fill(
                        SuiteExport.class,
                        "suite.md",
                        Map.of(
                                "guides",
                                        needs.plan().suites().stream()
                                                .map(suite -> "- " + Markdown.code(project.show(suite.file())))
                                                .collect(Collectors.joining("\n")),
                                "variables", variables(variables),
                                "workflow", workflow == null ? "" : workflow.describe())));
    }

    public static String variables(List<String> names) {
        return names.isEmpty()
                ? "The tests need no secrets."
                : "The tests need these secrets and variables, whose values were not exported. Set them in the environment: "
                        + names.stream().map(Markdown::code).collect(Collectors.joining(", ")) + ".";
    }

    /** The settings without what belongs to this machine, and narrowed to the chosen guides. */
    private Value.Table settings(Project own) {
        Value.Table written = own.written()
                .with("origin", own.settings().optionalText("origin").orElse(null));
        Value.Table browser = written.table("browser")
                .only(key -> !Set.of("path", "connect", "useProfile").contains(key));
        Map<String, String> defaults = secrets.defaults(own);
        List<String> chosen = needs.plan().suites().stream()
                .map(Suite::file)
                .filter(file -> file.startsWith(own.root()))
                .map(file -> "./" + own.show(file).replaceAll("[*{}\\\\]", "?"))
                .toList();
        return written.with("browser", browser.entries().isEmpty() ? null : browser)
                .with("env", defaults.isEmpty() ? null : defaults)
                .with("allowWrite", null)
                .with("recorder", null)
                .with("exclude", chosen.isEmpty() ? "." : null)
                .with("include", chosen);
    }
}
