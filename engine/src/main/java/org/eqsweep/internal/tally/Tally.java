package org.eqsweep.internal.tally;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;

/** The totals of some trials of one cell. Erased trials count in {@link #trials}, as erased or diverged, and in the curve. */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int LOSS = 0;
    private static final int LOSS_SQUARED = 1;
    private static final int LOSS_CUBED = 2;
    private static final int SQUARED_ERROR = 3;

    private final ExactSums sums = new ExactSums(4);
    private final Curve curve;
    private int trials;
    private int erased;
    private int diverged;
    private long bitErrors;
    private long symbolErrors;
    private int worstTrial = -1;
    private double worstLoss = Double.NEGATIVE_INFINITY;

    /** An empty tally, whose learning curve has this many bins; 0 for no curve. */
    public Tally(int bins) {
        this(new Curve(bins));
    }

    private Tally(Curve curve) {
        this.curve = curve;
    }

    public void add(TrialResult result) {
        trials++;
        diverged += result.diverged() ? 1 : 0;
        if (result.erased()) {
            erased++;
            return;
        }
        double loss = Double.isNaN(result.loss()) ? Double.POSITIVE_INFINITY : result.loss();
        bitErrors += result.bitErrors();
        symbolErrors += result.symbolErrors();
        sums.add(LOSS, loss);
        sums.add(LOSS_SQUARED, loss * loss);
        sums.add(LOSS_CUBED, loss * loss * loss);
        sums.add(SQUARED_ERROR, result.meanSquaredError());
        considerWorst(result.trial(), loss);
    }

    /** Adds other trials of the same cell. Their curve is passed over if this tally keeps none. */
    public void add(Tally other) {
        trials += other.trials;
        erased += other.erased;
        diverged += other.diverged;
        bitErrors += other.bitErrors;
        symbolErrors += other.symbolErrors;
        sums.addAll(other.sums);
        if (curve.bins() > 0) {
            curve.add(other.curve);
        }
        if (other.worstTrial >= 0) {
            considerWorst(other.worstTrial, other.worstLoss);
        }
    }

    private void considerWorst(int trial, double loss) {
        if (worstTrial < 0 || loss > worstLoss || (loss == worstLoss && trial < worstTrial)) {
            worstTrial = trial;
            worstLoss = loss;
        }
    }

    public Curve curve() {
        return curve;
    }

    public int trials() {
        return trials;
    }

    /** The trials that were not erased. Every mean is over these. */
    public int keptTrials() {
        return trials - erased;
    }

    public int erasedTrials() {
        return erased;
    }

    public int divergedTrials() {
        return diverged;
    }

    public long bitErrors() {
        return bitErrors;
    }

    public long symbolErrors() {
        return symbolErrors;
    }

    /** The first trial with the greatest loss; -1 if none was kept. */
    public int worstTrial() {
        return worstTrial;
    }

    public double worstLoss() {
        return worstLoss;
    }

    /** Infinite if any trial's was not finite. */
    public double meanSquaredError() {
        return sums.get(SQUARED_ERROR) / keptTrials();
    }

    public double meanLoss() {
        return sums.get(LOSS) / keptTrials();
    }

    /** The sample variance across trials; NaN for fewer than two. */
    public double lossVariance() {
        int count = keptTrials();
        return count < 2 ? Double.NaN : Math.max(0, sums.get(LOSS_SQUARED) - sums.get(LOSS) * meanLoss()) / (count - 1);
    }

    /** The third central moment across trials. */
    double lossThirdMoment() {
        double mean = meanLoss();
        return (sums.get(LOSS_CUBED) - 3 * mean * sums.get(LOSS_SQUARED)) / keptTrials() + 2 * mean * mean * mean;
    }

    /** Part of the stored format: a change here needs a new format version. */
    public void write(DataOutput out) throws IOException {
        curve.write(out);
        out.writeInt(trials);
        out.writeInt(erased);
        out.writeInt(diverged);
        out.writeLong(bitErrors);
        out.writeLong(symbolErrors);
        out.writeInt(worstTrial);
        out.writeDouble(worstLoss);
        sums.write(out);
    }

    public static Tally read(DataInput in) throws IOException {
        Tally tally = new Tally(Curve.read(in));
        tally.trials = in.readInt();
        tally.erased = in.readInt();
        tally.diverged = in.readInt();
        tally.bitErrors = in.readLong();
        tally.symbolErrors = in.readLong();
        tally.worstTrial = in.readInt();
        tally.worstLoss = in.readDouble();
        tally.sums.read(in);
        return tally;
    }
}
