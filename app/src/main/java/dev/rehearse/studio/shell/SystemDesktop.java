package dev.rehearse.studio.shell;

import dev.rehearse.studio.ui.Desktop;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import javafx.application.HostServices;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;

/** The real file choosers, and the system's own programs. */
public record SystemDesktop(Window window, HostServices host) implements Desktop {
    @Override
    public void open(URI address) {
        host.showDocument(address.toASCIIString());
    }

    @Override
    public Optional<Path> chooseFolder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        return Optional.ofNullable(chooser.showDialog(window)).map(File::toPath);
    }

    @Override
    public Optional<Path> chooseFile(String title, String... patterns) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        if (patterns.length > 0) {
            chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter(String.join(", ", patterns), patterns));
        }
        return Optional.ofNullable(chooser.showOpenDialog(window)).map(File::toPath);
    }
}
