package dev.rehearse.guide.site;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** No site at all: the files are read where they are, as on GitHub. */
record GitHub() implements Generator {
    @Override
    public List<Path> pageFolders() {
        return List.of();
    }

    /** GitHub Pages runs Jekyll without being asked. */
    @Override
    public Optional<String> specialTextBlock(String text) {
        return Jekyll.rawBlock(text);
    }

    @Override
    public boolean publishesComments() {
        return false;
    }
}
