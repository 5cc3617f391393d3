package org.eqsweep.jobs.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.source.Frame;

/** Measures the EVM and bit errors of an equalized capture: after the training, or throughout if it was all training. */
public final class EqualizationQuality {
    static final int UNKNOWN = -1;

    private final Modulation modulation;
    private final Frame frame;
    private final boolean hasOutputs;
    private long symbols;
    private long counted;
    private long known;
    private long bitErrors;

    /** Against the sent symbols. */
    private double knownError;

    /** Against the decisions, where the sent symbols are not known. */
    private double unknownError;

    EqualizationQuality(Modulation modulation, Frame frame, boolean hasOutputs) {
        this.modulation = modulation;
        this.frame = frame;
        this.hasOutputs = hasOutputs;
    }

    void add(double re, double im, int decision, int sent) {
        if (symbols++ < frame.train() && frame.test() > 0) {
            return;
        }
        int reference = sent == UNKNOWN ? decision : sent;
        double errorRe = re - modulation.re(reference);
        double errorIm = im - modulation.im(reference);
        double squaredError = errorRe * errorRe + errorIm * errorIm;
        knownError += sent == UNKNOWN ? 0 : squaredError;
        unknownError += sent == UNKNOWN ? squaredError : 0;
        bitErrors += Integer.bitCount(decision ^ reference);
        known += sent == UNKNOWN ? 0 : 1;
        counted++;
    }

    public List<String> describe() {
        List<String> lines = new ArrayList<>();
        lines.add("symbols: " + symbols + ", of which " + frame.train() + " training");
        lines.add("EVM: " + errorVectorMagnitude());
        if (known > 0) {
            long bits = known * modulation.bitsPerSymbol();
            lines.add("bit errors: " + bitErrors + " of " + bits + (frame.test() > 0 ? "" : " while training")
                    + (bitErrors == 0 ? "" : String.format(Locale.ROOT, " (BER %.2e)", (double) bitErrors / bits)));
        }
        return lines;
    }

    /** What follows the known symbols may be silence, so it counts only where none of them is scored. */
    private String errorVectorMagnitude() {
        if (!hasOutputs) {
            return "none, since this detector gives decisions and no soft outputs";
        }
        double power = known > 0 ? knownError / known : unknownError / counted;
        if (!Double.isFinite(power)) {
            return "none, since the outputs overflowed";
        }
        return String.format(
                Locale.ROOT,
                "%.2f%% (%.1f dB) against %s",
                100 * Math.sqrt(power),
                10 * Math.log10(power),
                known > 0 ? "the known symbols" : "the decisions");
    }
}
