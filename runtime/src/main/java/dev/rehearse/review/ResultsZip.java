package dev.rehearse.review;

import dev.rehearse.image.Picture;
import dev.rehearse.report.ResultsJson;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Stale;
import dev.rehearse.result.StepResult;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Limits;
import dev.rehearse.text.SetupException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Takes results and the pictures that they name out of a zip. Nothing else is unpacked, and no entry's name ever
 * becomes a path, so an archive cannot choose where it is written.
 */
final class ResultsZip {
    private final Path source;
    private final ZipFile zip;
    private final Map<String, ZipEntry> entries = new TreeMap<>();
    private long unpackedBytes;

    private ResultsZip(Path source, ZipFile zip) {
        this.source = source;
        this.zip = zip;
    }

    /** @param folder an empty one, which receives the files */
    static List<RunResult> unpack(Path source, Path folder, Path root) throws IOException {
        try (ZipFile zip = new ZipFile(source.toFile())) {
            return new ResultsZip(source, zip).unpackInto(folder, root);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new SetupException(
                    source + " is not a whole zip file (" + Causes.of(e)
                            + "). Download it again, or name a results folder.",
                    e);
        }
    }

    private List<RunResult> unpackInto(Path folder, Path root) throws IOException {
        if (zip.size() > Limits.ZIP_ENTRIES) {
            throw tooLarge("more than " + Limits.ZIP_ENTRIES + " files");
        }
        // Some Windows tools write backslashes.
        zip.stream().forEach(entry -> entries.put(entry.getName().replace('\\', '/'), entry));
        List<RunResult> results = new ArrayList<>();
        for (String name : entries.keySet()) {
            if (("/" + name).endsWith("/" + ResultsJson.FILE_NAME)) {
                String prefix = name.substring(0, name.length() - ResultsJson.FILE_NAME.length());
                results.add(unpackRun(prefix, Files.createDirectory(folder.resolve("run-" + results.size())), root));
            }
        }
        if (results.isEmpty()) {
            throw new SetupException(source + " holds no " + ResultsJson.FILE_NAME
                    + ". Name a zip of the folder that a run wrote with --out.");
        }
        return results;
    }

    private RunResult unpackRun(String prefix, Path out, Path root) throws IOException {
        copy(prefix + ResultsJson.FILE_NAME, out.resolve(ResultsJson.FILE_NAME), Limits.FILE_BYTES);
        RunResult result = ResultsJson.read(out, root);
        for (PictureChange change : result.pictures()) {
            for (Path file : Stream.of(change.actual(), change.expected(), change.diff())
                    .filter(Objects::nonNull)
                    .toList()) {
                copy(prefix + FileNames.relative(out, file), file, Picture.MOST_BYTES);
            }
        }
        for (StepResult step : result.steps()) {
            for (Stale.Replacement each : step.stale() == null
                    ? List.<Stale.Replacement>of()
                    : step.stale().files()) {
                copy(prefix + FileNames.relative(out, each.content()), each.content(), Picture.MOST_BYTES);
            }
        }
        return result;
    }

    /** A picture that the zip lacks is reported when it is needed. */
    private void copy(String name, Path file, long mostBytes) throws IOException {
        ZipEntry entry = entries.get(name);
        if (entry == null || Files.exists(file)) {
            return;
        }
        unpackedBytes += entry.getSize();
        if (entry.getSize() > mostBytes || unpackedBytes > Limits.ZIP_BYTES) {
            throw tooLarge(
                    entry.getSize() > mostBytes
                            ? "a file of more than " + (mostBytes >> 20) + " MB"
                            : "more than " + (Limits.ZIP_BYTES >> 30) + " GB of pictures");
        }
        Files.createDirectories(FileNames.folderOf(file));
        try (InputStream in = zip.getInputStream(entry);
                FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            if (channel.transferFrom(Channels.newChannel(in), 0, entry.getSize() + 1) != entry.getSize()) {
                throw new ZipException("a file in it is not as long as it says");
            }
        }
    }

    private SetupException tooLarge(String what) {
        return new SetupException(
                source + " holds " + what + ", which is past the limit. Unpack it, and name the folder.");
    }
}
