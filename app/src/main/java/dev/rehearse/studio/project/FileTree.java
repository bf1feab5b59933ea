package dev.rehearse.studio.project;

import dev.rehearse.studio.document.Stamp;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.scene.control.TreeItem;

/** The project's files. Only folders that are open are listed, so a large project costs no more than a small one. */
public final class FileTree {
    public record Entry(Path path, boolean folder) {
        public String name() {
            return String.valueOf(path.getFileName());
        }
    }

    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
    private static final Comparator<Entry> ORDER = Comparator.comparing((Entry entry) -> !entry.folder())
            .thenComparing(FileTree::sortKey, String.CASE_INSENSITIVE_ORDER)
            .thenComparing(Entry::name);

    private final Background.TaskQueue tasks;
    private final Item root;

    public FileTree(Path folder, Background.TaskQueue tasks) {
        this.tasks = tasks;
        root = new Item(new Entry(folder, true));
        root.setExpanded(true);
    }

    public TreeItem<Entry> root() {
        return root;
    }

    /** Lists again the open folders that have changed. */
    public void poll() {
        root.refresh(() -> {});
        root.openFolders().forEach(folder -> folder.refresh(() -> {}));
    }

    /** Opens the folders above a file, and hands over its item. */
    public void reveal(Path file, Consumer<TreeItem<Entry>> found) {
        root.reveal(file, found);
    }

    /** Puts {@code step-2} before {@code step-10}. */
    private static String sortKey(Entry entry) {
        return NUMBER.matcher(entry.name())
                .replaceAll(number -> "0".repeat(9 - number.group().length()) + number.group());
    }

    private static List<Entry> list(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> !Folders.isPassedOver(child)
                            || FileNames.lowerName(child).startsWith(".env"))
                    .map(child -> new Entry(child, Files.isDirectory(child)))
                    .sorted(ORDER)
                    .toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }

    private final class Item extends TreeItem<Entry> {
        /** Used only on the thread of the tasks. */
        private Stamp listed = Stamp.MISSING;

        Item(Entry entry) {
            super(entry);
            if (entry.folder()) {
                expandedProperty().subscribe((before, open) -> refresh(() -> {}));
            }
        }

        @Override
        public boolean isLeaf() {
            return !getValue().folder();
        }

        Stream<Item> openFolders() {
            return getChildren().stream()
                    .filter(TreeItem::isExpanded)
                    .map(Item.class::cast)
                    .flatMap(child -> Stream.concat(Stream.of(child), child.openFolders()));
        }

        void reveal(Path file, Consumer<TreeItem<Entry>> found) {
            if (getValue().path().equals(file)) {
                found.accept(this);
            } else {
                setExpanded(true);
                refresh(() -> getChildren().stream()
                        .filter(child -> file.startsWith(child.getValue().path()))
                        .findFirst()
                        .ifPresent(child -> ((Item) child).reveal(file, found)));
            }
        }

        void refresh(Runnable then) {
            Path folder = getValue().path();
            tasks.get(
                    () -> {
                        Stamp now = Stamp.of(folder);
                        boolean same = now.equals(listed);
                        // A folder's time moves in ticks, so one that changed just now may change again unseen.
                        listed = System.currentTimeMillis() - now.modifiedMicros() / 1000 < 2000 ? Stamp.MISSING : now;
                        return same && now.exists() ? Optional.<List<Entry>>empty() : Optional.of(list(folder));
                    },
                    entries -> {
                        entries.ifPresent(this::show);
                        then.run();
                    });
        }

        /** Keeps the items that are still there, and with them the selection and the open folders. */
        private void show(List<Entry> entries) {
            Set<Entry> wanted = new HashSet<>(entries);
            getChildren().removeIf(child -> !wanted.contains(child.getValue()));
            getChildren().stream().map(TreeItem::getValue).forEach(wanted::remove);
            List<Item> run = new ArrayList<>();
            for (int index = 0; index <= entries.size(); index++) {
                if (index < entries.size() && wanted.contains(entries.get(index))) {
                    run.add(new Item(entries.get(index)));
                } else if (!run.isEmpty()) {
                    getChildren().addAll(index - run.size(), run);
                    run.clear();
                }
            }
        }
    }
}
