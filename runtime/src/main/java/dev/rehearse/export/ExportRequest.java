package dev.rehearse.export;

import dev.rehearse.export.ci.Workflow;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to export, as what, and where to.
 *
 * @param paths guides and folders of them
 * @param extras more files and folders for a suite, which no step names
 * @param allowSecrets whether files may be exported although they hold the text of a secret
 */
public record ExportRequest(
        Form form,
        List<Path> paths,
        Path destination,
        @Nullable Workflow workflow,
        List<Path> extras,
        boolean allowSecrets) {
    public enum Form {
        SUITE,
        PLAYWRIGHT,
        MARKDOWN,
        HTML,
        PDF,
        DOCX;

        /** The form that a destination's name suggests. */
        public static Form of(Path destination) {
            return switch (FileNames.extension(destination)) {
                case "html", "htm" -> HTML;
                case "pdf" -> PDF;
                case "docx" -> DOCX;
                case "md", "mdx" -> MARKDOWN;
                default -> SUITE;
            };
        }
    }

    public ExportRequest {
        destination = destination.toAbsolutePath().normalize();
    }

    public static ExportRequest of(Form form, List<Path> paths, Path destination) {
        return new ExportRequest(form, paths, destination, null, List.of(), false);
    }
}
