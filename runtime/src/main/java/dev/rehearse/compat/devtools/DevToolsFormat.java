package dev.rehearse.compat.devtools;

import dev.rehearse.convert.ToolRecordings;
import dev.rehearse.format.TestFormat;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.TextFile;
import dev.rehearse.wording.Sentences;
import java.nio.file.Path;
import java.util.List;

/** The flows that Chrome's Recorder panel exports. They are converted, and never run as they are. */
public final class DevToolsFormat implements TestFormat, ToolRecordings {
    @Override
    public List<Extension> extensions() {
        return List.of(this);
    }

    @Override
    public boolean mayBeOne(Path file) {
        return FileNames.extension(file).equals("json");
    }

    @Override
    public boolean isOne(TextFile file) {
        return RecorderFlow.isOne(file);
    }

    @Override
    public Converted toGuide(TextFile file, Project project) {
        RecorderFlow flow = new RecorderFlow(file, new Sentences(project));
        return new Converted(flow.toGuide(), flow.notes());
    }
}
