package org.eqsweep.internal.dsp;

/** A tapped delay line held in a stretch of an array, with the newest value first. */
public final class DelayLine {
    private DelayLine() {}

    /** Ages the {@code length} values from index {@code first} by one step, and puts a new value at their head. */
    public static void shiftIn(double[] array, int first, int length, double value) {
        if (length > 0) {
            System.arraycopy(array, first, array, first + 1, length - 1);
            array[first] = value;
        }
    }

    /** The same for a line that fills its array. */
    public static void shiftIn(double[] line, double value) {
        shiftIn(line, 0, line.length, value);
    }
}
