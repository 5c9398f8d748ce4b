package dev.vestnik.model;

/** A picture's size in pixels. A side that is not known is 0. */
public record Size(int width, int height) {
    public static final Size UNKNOWN = new Size(0, 0);

    public boolean isKnown() {
        return width > 0 && height > 0;
    }

    public int longSide() {
        return Math.max(width, height);
    }

    public int shortSide() {
        return Math.min(width, height);
    }

    @Override
    public String toString() {
        return (width > 0 ? width : "?") + "×" + (height > 0 ? height : "?");
    }
}
