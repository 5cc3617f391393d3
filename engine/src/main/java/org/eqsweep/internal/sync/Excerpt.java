package org.eqsweep.internal.sync;

/** So many samples or symbols from one on, as if there were no others. */
public record Excerpt(Samples whole, long first, long count) implements Samples {
    /** Up to so many. */
    public static Excerpt of(Samples whole, long first, long most) {
        return new Excerpt(whole, first, Math.max(0, Math.min(most, whole.count() - first)));
    }

    @Override
    public void read(long from, int wanted, double[] re, double[] im, int offset) {
        whole.read(first + from, wanted, re, im, offset);
    }
}
