package org.eqsweep.internal.sync.frontend;

import java.util.Arrays;
import org.eqsweep.internal.dsp.Waveform;

/**
 * Estimates a line's phase, in turns, from the values on both sides of each, under a triangular window. It smooths the frequency of an
 * earlier estimate, and then adds the smoothed phase of what that leaves. So a drifting frequency costs no lag.
 */
final class PhaseSmoother {
    /** A phase, and how well each value is foretold by its neighbours. */
    record Estimate(double[] phases, double score) {}

    private final Waveform z;

    /** From 0 where there is only noise, as after a burst, to 1 where the line is strong. */
    private final double[] presence;

    PhaseSmoother(Waveform z) {
        this.z = z;
        presence = new double[z.length()];
        Arrays.fill(presence, 1);
    }

    /** Marks where the line is, against its strength over the first {@code span} values. */
    void findPresence(double[] phases, int window, int span) {
        Waveform left = without(phases);
        double[] re = smoothed(left.re, window);
        double[] im = smoothed(left.im, window);
        Arrays.setAll(presence, i -> re[i] * re[i] + im[i] * im[i]);
        double usual = Arrays.stream(presence, 0, Math.max(1, Math.min(span, presence.length)))
                        .average()
                        .orElseThrow()
                + Double.MIN_NORMAL;
        Arrays.setAll(presence, i -> Math.max(1e-4, Math.min(1, (presence[i] / usual - 0.1) / 0.2)));
    }

    /** The window reaches so many values each way. */
    Estimate refine(double[] earlier, int window) {
        int count = z.length();
        double[] steps = new double[count];
        Arrays.setAll(
                steps, i -> count == 1 ? 0 : presence[i] * (earlier[Math.max(1, i)] - earlier[Math.max(1, i) - 1]));
        double[] sums = smoothed(steps, window);
        double[] weights = smoothed(presence, window);
        double[] phases = new double[count];
        for (int i = 1; i < count; i++) {
            phases[i] = phases[i - 1] + sums[i] / weights[i];
        }
        Waveform left = without(phases);
        double[] re = smoothed(left.re, window);
        double[] im = smoothed(left.im, window);
        // A value's own weight in the estimate: the window's middle, and a third of that again through the frequency.
        double own = 4.0 / 3 * window;
        double score = 0;
        double angle = 0;
        for (int i = 0; i < count; i++) {
            double turn = StrictMath.atan2(im[i], re[i]) / (2 * Math.PI) - angle;
            angle += turn - Math.rint(turn);
            phases[i] += angle;
            double x = re[i] - own * left.re[i];
            double y = im[i] - own * left.im[i];
            score += presence[i] * (left.re[i] * x + left.im[i] * y) / Math.sqrt(x * x + y * y + Double.MIN_NORMAL);
        }
        return new Estimate(phases, score);
    }

    private Waveform without(double[] phases) {
        Waveform left = new Waveform(z.length());
        for (int i = 0; i < phases.length; i++) {
            left.addDerotated(i, z, i, phases[i]);
        }
        return left;
    }

    /** Σ (window - |j|) x(i + j), as a second difference of the values summed twice over a moving span. */
    private static double[] smoothed(double[] x, int window) {
        double[] once = new double[x.length + window];
        double sum = 0;
        for (int i = 0; i < once.length; i++) {
            sum += (i < x.length ? x[i] : 0) - (i >= window ? x[i - window] : 0);
            once[i] = sum;
        }
        double[] twice = new double[x.length];
        sum = 0;
        for (int i = 0; i < x.length + window - 1; i++) {
            sum += once[i] - (i >= window ? once[i - window] : 0);
            if (i >= window - 1) {
                twice[i - window + 1] = sum;
            }
        }
        return twice;
    }
}
