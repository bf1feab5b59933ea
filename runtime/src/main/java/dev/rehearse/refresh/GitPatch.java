package dev.rehearse.refresh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.rehearse.guide.Reference;
import dev.rehearse.project.Project;
import dev.rehearse.review.FileChange;
import dev.rehearse.text.Digests;
import dev.rehearse.text.FileNames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.DeflaterOutputStream;

/** Writes changes as a patch that {@code git apply} takes, pictures included. */
public final class GitPatch {
    private static final String BASE_85 =
            "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
    private static final int BYTES_A_LINE = 52;
    private static final int CONTEXT_LINES = 3;

    /** Stands at the end of a last line that has no line feed. No text file holds it. */
    private static final String UNENDED = "\0";

    private GitPatch() {}

    /** Files are named from the top of the project's repository, or else from the project. */
    public static byte[] of(Project project, List<FileChange> changes) throws IOException {
        Path top = Reference.repositoryOf(project.root()).orElse(project.root());
        StringBuilder patch = new StringBuilder();
        for (FileChange change :
                changes.stream().filter(FileChange::changesAnything).toList()) {
            String name = FileNames.relative(top, change.file());
            boolean isNew = change.before().length == 0;
            patch.append("diff --git ")
                    .append(quoted("a/" + name))
                    .append(' ')
                    .append(quoted("b/" + name))
                    .append(isNew ? "\nnew file mode 100644" : "")
                    .append("\nindex ")
                    .append(isNew ? "0".repeat(40) : blobId(change.before()))
                    .append("..")
                    .append(blobId(change.after()))
                    .append('\n');
            // Each byte is one character here, so that any encoding and any line end comes through unchanged.
            String before = new String(change.before(), ISO_8859_1);
            String after = new String(change.after(), ISO_8859_1);
            patch.append(
                    before.contains(UNENDED) || after.contains(UNENDED)
                            ? binary(change.after())
                            : text(isNew ? "/dev/null" : quoted("a/" + name), quoted("b/" + name), before, after));
        }
        return patch.toString().getBytes(ISO_8859_1);
    }

    private static String text(String from, String to, String before, String after) {
        List<String> old = lines(before);
        List<String> diff =
                UnifiedDiffUtils.generateUnifiedDiff(from, to, old, DiffUtils.diff(old, lines(after)), CONTEXT_LINES);
        String joined = String.join("\n", diff).replace(UNENDED, "\n\\ No newline at end of file") + "\n";
        return old.isEmpty() ? joined.replaceFirst("@@ -\\d+,0 ", "@@ -0,0 ") : joined;
    }

    private static List<String> lines(String text) {
        return text.isEmpty()
                ? List.of()
                : List.of(
                        (text.endsWith("\n") ? text.substring(0, text.length() - 1) : text + UNENDED).split("\n", -1));
    }

    private static String binary(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(content);
        }
        byte[] bytes = packed.toByteArray();
        StringBuilder text = new StringBuilder("GIT binary patch\nliteral " + content.length + "\n");
        for (int at = 0; at < bytes.length; at += BYTES_A_LINE) {
            int length = Math.min(BYTES_A_LINE, bytes.length - at);
            text.append((char) (length <= 26 ? 'A' + length - 1 : 'a' + length - 27));
            ByteBuffer line = ByteBuffer.wrap(Arrays.copyOfRange(bytes, at, at + (length + 3) / 4 * 4));
            while (line.hasRemaining()) {
                long word = Integer.toUnsignedLong(line.getInt());
                for (long unit = 85L * 85 * 85 * 85; unit > 0; unit /= 85) {
                    text.append(BASE_85.charAt((int) (word / unit % 85)));
                }
            }
            text.append('\n');
        }
        return text.append('\n').toString();
    }

    private static String blobId(byte[] content) {
        return Digests.hex("SHA-1", ("blob " + content.length + "\0").getBytes(UTF_8), content);
    }

    private static String quoted(String name) {
        if (name.matches("[\\w./-]+")) {
            return name;
        }
        StringBuilder text = new StringBuilder("\"");
        for (byte part : name.getBytes(UTF_8)) {
            text.append(
                    part < ' ' || part == '"' || part == '\\'
                            ? String.format(Locale.ROOT, "\\%03o", part & 0xff)
                            : String.valueOf((char) part));
        }
        return text.append('"').toString();
    }
}
