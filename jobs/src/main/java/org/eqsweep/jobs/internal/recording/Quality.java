package org.eqsweep.jobs.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.link.Frame;

/** How well a capture was equalized, over the symbols after the training, or over all if it was training throughout. */
public final class Quality {
    static final int UNKNOWN = -1;

    private final Modulation modulation;
    private final Frame frame;
    private final boolean hasOutputs;
    private long symbols;
    private long counted;
    private long known;
    private long bitErrors;

    /** Against the sent symbol where it is known, and against the decision elsewhere. */
    private double squaredError;

    Quality(Modulation modulation, Frame frame, boolean hasOutputs) {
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
        squaredError += errorRe * errorRe + errorIm * errorIm;
        bitErrors += Integer.bitCount(decision ^ reference);
        known += sent == UNKNOWN ? 0 : 1;
        counted++;
    }

    public List<String> describe() {
        List<String> lines = new ArrayList<>();
        lines.add("symbols: " + symbols + ", of which " + frame.train() + " training");
        double power = squaredError / counted;
        String against = known == 0
                ? "the decisions"
                : known == counted ? "the known symbols" : "the known symbols and then the decisions";
        lines.add(
                hasOutputs
                        ? String.format(
                                Locale.ROOT,
                                "EVM: %.2f%% (%.1f dB) against %s",
                                100 * Math.sqrt(power),
                                10 * Math.log10(power),
                                against)
                        : "EVM: none, since this detector gives decisions and no soft outputs");
        if (known > 0) {
            long bits = known * modulation.bitsPerSymbol();
            lines.add("bit errors: " + bitErrors + " of " + bits + (frame.test() > 0 ? "" : " while training")
                    + (bitErrors == 0 ? "" : String.format(Locale.ROOT, " (BER %.2e)", (double) bitErrors / bits)));
        }
        return lines;
    }
}
