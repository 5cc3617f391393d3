package org.eqsweep.internal.sync.frontend;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eqsweep.internal.dsp.Elementary;
import org.eqsweep.internal.dsp.Interpolator;
import org.eqsweep.internal.dsp.Waveform;
import org.eqsweep.internal.sync.Samples;
import org.eqsweep.internal.sync.SignalLevel;

/** Filters whose output is worked out as it is read. A sample has the same bits whatever stretch it is read in. */
final class Stages {
    private static final int BLOCK = 1 << 13;

    /** The oscillator takes a cosine and a sine once in so many samples, and a table in between. */
    private static final int OSCILLATOR_RUN = 256;

    /** A filter works on so many samples at once, which fit the nearest cache. */
    private static final int FILTER_BLOCK = 768;

    interface Computation extends Serializable {
        Waveform of(long first, int count);
    }

    /** Computes about {@code block} samples at once. */
    private record Computed(long count, int block, Computation computation) implements Samples {
        @Override
        public Waveform stretch(long first, int length) {
            return first >= 0 && first + length <= count && length > 0 && length <= 2 * block
                    ? computation.of(first, length)
                    : Samples.super.stretch(first, length);
        }

        @Override
        public void read(long first, int wanted, double[] re, double[] im, int offset) {
            for (int done = 0; done < wanted; done += block) {
                Waveform part = computation.of(first + done, Math.min(block, wanted - done));
                System.arraycopy(part.re, 0, re, offset + done, part.length());
                System.arraycopy(part.im, 0, im, offset + done, part.length());
            }
        }
    }

    private Stages() {}

    static Samples computed(long count, Computation computation) {
        return new Computed(count, BLOCK, computation);
    }

    static Samples from(Samples source, long start) {
        return computed(source.count() - start, (first, count) -> source.stretch(start + first, count));
    }

    /** Less their mean, at unit power. */
    static Samples levelled(Samples source, SignalLevel level) {
        double gain = 1 / Math.sqrt(level.power());
        return computed(source.count(), (first, count) -> {
            Waveform x = source.stretch(first, count);
            for (int i = 0; i < count; i++) {
                x.set(i, gain * (x.re[i] - level.meanRe()), gain * (x.im[i] - level.meanIm()));
            }
            return x;
        });
    }

    /** Moves a frequency, in cycles a sample, to zero. */
    static Samples mixedDown(Samples source, double frequency) {
        Waveform steps = new Waveform(OSCILLATOR_RUN);
        IntStream.range(0, OSCILLATOR_RUN)
                .forEach(i -> steps.set(i, Elementary.cosTurns(frequency * i), Elementary.sinTurns(frequency * i)));
        return frequency == 0
                ? source
                : computed(source.count(), (first, count) -> {
                    Waveform x = source.stretch(first, count);
                    Waveform start = new Waveform(1);
                    for (int i = 0; i < count; i++) {
                        int step = (int) ((first + i) % OSCILLATOR_RUN);
                        if (step == 0 || i == 0) {
                            double turns = frequency * (double) (first + i - step);
                            start.set(0, Elementary.cosTurns(turns), Elementary.sinTurns(turns));
                        }
                        x.setProduct(i, x, i, start, 0);
                        x.setProduct(i, x, i, steps, step);
                    }
                    return x;
                });
    }

    /** Turns each sample back by a phase, in turns. Each read gets a function of its own, which may hold a cursor. */
    static Samples derotated(Samples source, Supplier<LongToDoubleFunction> phases) {
        return computed(source.count(), (first, count) -> {
            LongToDoubleFunction phase = phases.get();
            Waveform x = source.stretch(first, count);
            Waveform y = new Waveform(count);
            for (int i = 0; i < count; i++) {
                y.addDerotated(i, x, i, phase.applyAsDouble(first + i));
            }
            return y;
        });
    }

    /** With a sample for every {@code step} of the source's, and without what would alias. */
    static Samples resampled(Samples source, double step, int zeros) {
        return step == 1
                ? source
                : sampledAt(
                        source,
                        (long) ((double) (source.count() - 1) / step) + 1,
                        step,
                        new Interpolator(zeros, Math.max(1, step)),
                        () -> sample -> sample * step);
    }

    /** The source's values at rising positions, which lie about {@code step} apart. */
    static Samples sampledAt(
            Samples source,
            long total,
            double step,
            Interpolator interpolator,
            Supplier<LongToDoubleFunction> positions) {
        return new Computed(total, (int) Math.max(1, Math.min(BLOCK, 8 * BLOCK / step)), (first, count) -> {
            LongToDoubleFunction position = positions.get();
            double[] at = new double[count];
            for (int i = 0; i < count; i++) {
                at[i] = position.applyAsDouble(first + i);
            }
            long start = (long) Math.floor(at[0]) - interpolator.reach();
            Waveform x = source.stretch(start, (int) ((long) at[count - 1] - start) + interpolator.reach() + 2);
            Waveform y = new Waveform(count);
            for (int i = 0; i < count; i++) {
                double whole = Math.floor(at[i]);
                interpolator.interpolate(x, (int) ((long) whole - start), at[i] - whole, y, i);
            }
            return y;
        });
    }

    /** Through an odd number of symmetric taps, with no delay. */
    static Samples filtered(Samples source, double[] taps) {
        int half = taps.length / 2;
        return computed(source.count(), (first, count) -> {
            Waveform x = source.stretch(first - half, count + 2 * half);
            Waveform y = new Waveform(count);
            convolve(x.re, taps, y.re);
            convolve(x.im, taps, y.im);
            return y;
        });
    }

    /** A pair of taps at a time, on shifted copies: the compiler turns a loop into vector code only if its arrays have one index. */
    private static void convolve(double[] x, double[] taps, double[] y) {
        double[] early = new double[FILTER_BLOCK];
        double[] late = new double[FILTER_BLOCK];
        double[] sum = new double[FILTER_BLOCK];
        for (int first = 0; first < y.length; first += FILTER_BLOCK) {
            int count = Math.min(FILTER_BLOCK, y.length - first);
            Arrays.fill(sum, 0);
            for (int j = 0; j <= taps.length / 2; j++) {
                System.arraycopy(x, first + j, early, 0, count);
                System.arraycopy(x, first + taps.length - 1 - j, late, 0, count);
                addPair(j == taps.length / 2 ? taps[j] / 2 : taps[j], early, late, sum);
            }
            System.arraycopy(sum, 0, y, first, count);
        }
    }

    private static void addPair(double tap, double[] early, double[] late, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += tap * (early[i] + late[i]);
        }
    }
}
