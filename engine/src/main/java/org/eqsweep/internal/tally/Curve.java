package org.eqsweep.internal.tally;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A learning curve: for each bin of symbols, sums over those symbols and over all trials. */
public final class Curve implements Serializable {
    private static final long serialVersionUID = 1;

    private final long[] bitErrors;
    private final ExactSums squaredError;

    /** Made on first use, since few equalizers estimate taps. */
    private @Nullable ExactSums tapError;

    Curve(int bins) {
        bitErrors = new long[bins];
        squaredError = new ExactSums(bins);
    }

    public int bins() {
        return bitErrors.length;
    }

    /** Adds one trial's totals for a bin. */
    public void add(int bin, long bitErrors, double squaredError) {
        this.bitErrors[bin] += bitErrors;
        this.squaredError.add(bin, squaredError);
    }

    public void addTapError(int bin, double error) {
        tapErrors().add(bin, error);
    }

    void add(Curve other) {
        if (other.bins() != bins()) {
            throw new IllegalArgumentException("curves of " + bins() + " and " + other.bins() + " bins do not add");
        }
        for (int bin = 0; bin < bins(); bin++) {
            bitErrors[bin] += other.bitErrors[bin];
        }
        squaredError.addAll(other.squaredError);
        if (other.tapError != null) {
            tapErrors().addAll(other.tapError);
        }
    }

    public long bitErrors(int bin) {
        return bitErrors[bin];
    }

    public double squaredError(int bin) {
        return squaredError.get(bin);
    }

    /** NaN if the equalizer estimates no taps. */
    public double tapError(int bin) {
        return tapError == null ? Double.NaN : tapError.get(bin);
    }

    private ExactSums tapErrors() {
        if (tapError == null) {
            tapError = new ExactSums(bins());
        }
        return tapError;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(bins());
        for (long errors : bitErrors) {
            out.writeLong(errors);
        }
        squaredError.write(out);
        out.writeBoolean(tapError != null);
        if (tapError != null) {
            tapError.write(out);
        }
    }

    static Curve read(DataInput in) throws IOException {
        Curve curve = new Curve(in.readInt());
        for (int bin = 0; bin < curve.bins(); bin++) {
            curve.bitErrors[bin] = in.readLong();
        }
        curve.squaredError.read(in);
        if (in.readBoolean()) {
            curve.tapErrors().read(in);
        }
        return curve;
    }
}
