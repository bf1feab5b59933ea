package dev.rehearse.image;

import dev.rehearse.data.Value;
import java.util.List;

/** A rectangle of whole pixels. */
public record Box(int x, int y, int width, int height) {
    /** The smallest box that holds a rectangle with fractional edges. */
    public static Box around(double x, double y, double width, double height) {
        int left = (int) Math.floor(x + 0.01);
        int top = (int) Math.floor(y + 0.01);
        return new Box(left, top, (int) Math.ceil(x + width - 0.01) - left, (int) Math.ceil(y + height - 0.01) - top);
    }

    /** From a list that begins with x, y, width and height. */
    public static Box of(Value numbers) {
        double[] sides = numbers.asList().stream()
                .limit(4)
                .mapToDouble(side -> Double.parseDouble(side.asText()))
                .toArray();
        return around(sides[0], sides[1], sides[2], sides[3]);
    }

    public List<Integer> sides() {
        return List.of(x, y, width, height);
    }

    public int right() {
        return x + width;
    }

    public int bottom() {
        return y + height;
    }

    public boolean isEmpty() {
        return width <= 0 || height <= 0;
    }

    public Box union(Box other) {
        int left = Math.min(x, other.x);
        int top = Math.min(y, other.y);
        return new Box(left, top, Math.max(right(), other.right()) - left, Math.max(bottom(), other.bottom()) - top);
    }

    /** The part that both cover, which may be empty. */
    public Box overlap(Box other) {
        int left = Math.max(x, other.x);
        int top = Math.max(y, other.y);
        return new Box(left, top, Math.min(right(), other.right()) - left, Math.min(bottom(), other.bottom()) - top);
    }

    public boolean touches(Box other) {
        return !overlap(other).isEmpty();
    }

    public boolean holds(Box other) {
        return overlap(other).equals(other);
    }

    public Box grown(int margin) {
        return new Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    }

    public Box moved(int across, int down) {
        return new Box(x + across, y + down, width, height);
    }

    public Box scaled(double factor) {
        return around(x * factor, y * factor, width * factor, height * factor);
    }

    /** As a step would write it. */
    @Override
    public String toString() {
        return "{x: " + x + ", y: " + y + ", width: " + width + ", height: " + height + "}";
    }
}
