package dev.rehearse.studio.testing;

import dev.rehearse.studio.ui.Desktop;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands in for the computer around the studio: notes what is opened, and answers file choosers in turn. */
public final class Computer implements Desktop {
    public final List<URI> opened = new CopyOnWriteArrayList<>();
    public final Queue<Path> chosen = new ConcurrentLinkedQueue<>();
    public final Map<String, String> variables = new ConcurrentHashMap<>();

    @Override
    public Map<String, String> environment() {
        return variables;
    }

    @Override
    public void open(URI address) {
        opened.add(address);
    }

    @Override
    public Optional<Path> chooseFolder(String title) {
        return Optional.ofNullable(chosen.poll());
    }

    @Override
    public Optional<Path> chooseFile(String title, String... patterns) {
        return Optional.ofNullable(chosen.poll());
    }
}
