package org.eqsweep.internal.equalizer.trellis;

import org.eqsweep.api.Link;

/** The squared distance of a sample from what each survivor's own taps predict, with those taps learnt by LMS. */
final class LmsMetric implements PerSurvivorDetector.Metric {
    private final Trellis trellis;
    private final Link link;
    private final double rate;
    private final Regressors row;
    private final Survivors<Estimate> survivors;
    private long time = -1;
    private boolean learning;
    private double sampleRe;
    private double sampleIm;

    /** A survivor's taps, and what its older symbols leave of the present sample for the newest to explain. */
    private static final class Estimate {
        final double[] re;
        final double[] im;
        double restRe;
        double restIm;

        Estimate(int length) {
            re = new double[length];
            im = new double[length];
        }
    }

    LmsMetric(Trellis trellis, Link link, double rate) {
        this.trellis = trellis;
        this.link = link;
        this.rate = rate;
        row = new Regressors(trellis, link, 1, link.length());
        survivors = new Survivors<>(trellis, () -> new Estimate(link.length()));
    }

    static double bytesPerState(Link link) {
        return Survivors.BYTES_PER_STATE + 2 * (80 + 2.0 * Double.BYTES * link.length());
    }

    @Override
    public void observe(double re, double im, int known) {
        time++;
        learning =
                (known != Trellis.UNKNOWN || link.isTracking()) && time >= PerSurvivorDetector.firstUsableSample(link);
        sampleRe = re;
        sampleIm = im;
    }

    @Override
    public void measure(int state, double[] costs) {
        Estimate taps = survivors.of(state);
        row.load(trellis.branch(state, 0), time);
        taps.restRe = sampleRe;
        taps.restIm = sampleIm;
        for (int tap = 1; tap < taps.re.length; tap++) {
            taps.restRe -= taps.re[tap] * row.re[tap] - taps.im[tap] * row.im[tap];
            taps.restIm -= taps.re[tap] * row.im[tap] + taps.im[tap] * row.re[tap];
        }
        for (int symbol = 0; symbol < costs.length; symbol++) {
            double re = errorRe(taps, symbol);
            double im = errorIm(taps, symbol);
            costs[symbol] = re * re + im * im;
        }
    }

    private double errorRe(Estimate taps, int symbol) {
        return taps.restRe - (taps.re[0] * row.symbolRe[symbol] - taps.im[0] * row.symbolIm[symbol]);
    }

    private double errorIm(Estimate taps, int symbol) {
        return taps.restIm - (taps.re[0] * row.symbolIm[symbol] + taps.im[0] * row.symbolRe[symbol]);
    }

    /** Each survivor's taps are its parent's, plus rate · error · symbols*. */
    @Override
    public void follow(Viterbi search) {
        survivors.startGeneration();
        double step = learning ? rate : 0;
        for (int i = 0; i < search.survivorCount(); i++) {
            int state = search.survivor(i);
            int branch = search.entry(state, 0);
            Estimate parent = survivors.parent(trellis.from(branch));
            Estimate child = survivors.add(state);
            double re = step * errorRe(parent, trellis.symbol(branch, 0));
            double im = step * errorIm(parent, trellis.symbol(branch, 0));
            row.load(branch, time);
            for (int tap = 0; tap < child.re.length; tap++) {
                child.re[tap] = parent.re[tap] + (re * row.re[tap] + im * row.im[tap]);
                child.im[tap] = parent.im[tap] + (im * row.re[tap] - re * row.im[tap]);
            }
        }
    }

    @Override
    public void copyTaps(int state, double[] re, double[] im) {
        int count = Math.min(re.length, link.length());
        System.arraycopy(survivors.of(state).re, 0, re, 0, count);
        System.arraycopy(survivors.of(state).im, 0, im, 0, count);
    }
}
