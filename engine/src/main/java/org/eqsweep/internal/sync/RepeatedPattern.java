package org.eqsweep.internal.sync;

/** A pattern of symbols that the sender repeats, as test equipment does. */
public record RepeatedPattern(Samples pattern, long count) implements Samples {
    @Override
    public void read(long first, int wanted, double[] re, double[] im, int offset) {
        for (int done = 0; done < wanted; ) {
            long at = (first + done) % pattern.count();
            int part = (int) Math.min(wanted - done, pattern.count() - at);
            pattern.read(at, part, re, im, offset + done);
            done += part;
        }
    }
}
