package dev.rehearse.image;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Groups changed pixels that lie close together, so that a changed phrase is one place to look at. */
public final class Regions {
    private static final int CELL = 16;

    /** The changed pixels of each row. */
    interface Rows {
        @Nullable
        BitSet at(int y);
    }

    private Regions() {}

    /** The regions of a picture that {@link Difference#writeHighlighted} wrote. */
    public static List<Box> inHighlighted(Picture highlighted) {
        return of(highlighted.bounds(), y -> {
            BitSet red = new BitSet();
            int[] row = highlighted.row(y);
            for (int x = 0; x < row.length; x++) {
                if (row[x] == Highlight.RED) {
                    red.set(x);
                }
            }
            return red;
        });
    }

    static List<Box> of(Box bounds, Rows rows) {
        int columns = bounds.width() / CELL + 1;
        @Nullable Box[] cells = new Box[columns * (bounds.height() / CELL + 1)];
        for (int y = 0; y < bounds.height(); y++) {
            BitSet row = rows.at(y);
            int x = row == null ? -1 : row.nextSetBit(0);
            while (row != null && x >= 0) {
                int end = (x / CELL + 1) * CELL;
                int index = y / CELL * columns + x / CELL;
                Box run = new Box(x, y, row.previousSetBit(end - 1) + 1 - x, 1);
                Box earlier = cells[index];
                cells[index] = earlier == null ? run : earlier.union(run);
                x = row.nextSetBit(end);
            }
        }
        List<Box> regions = new ArrayList<>();
        for (int index = 0; index < cells.length; index++) {
            Box first = cells[index];
            if (first != null) {
                regions.add(gather(cells, columns, index, first));
            }
        }
        return regions;
    }

    /** Takes a cell and all that are connected to it out of the grid. */
    private static Box gather(@Nullable Box[] cells, int columns, int start, Box first) {
        Box region = first;
        cells[start] = null;
        Deque<Integer> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            int at = pending.pop();
            for (int row = Math.max(0, at / columns - 1);
                    row <= Math.min(cells.length / columns - 1, at / columns + 1);
                    row++) {
                for (int column = Math.max(0, at % columns - 1);
                        column <= Math.min(columns - 1, at % columns + 1);
                        column++) {
                    int index = row * columns + column;
                    Box cell = cells[index];
                    if (cell != null) {
                        region = region.union(cell);
                        cells[index] = null;
                        pending.push(index);
                    }
                }
            }
        }
        return region;
    }
}
