package org.eqsweep.jobs.internal.recording;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.catalog.Hashes;
import org.eqsweep.internal.sync.SampleCursor;
import org.eqsweep.internal.sync.Samples;
import org.eqsweep.internal.text.ComplexText;
import org.eqsweep.jobs.internal.files.BadInput;
import org.eqsweep.jobs.internal.samples.SampleSource;

/**
 * The sent symbols as indices, from a file of bits, of indices, or of constellation points at any scale.
 *
 * @param gainRe with {@code gainIm}, what takes a file's points onto the constellation
 */
record KnownSymbols(SampleSource source, Modulation modulation, Form form, double gainRe, double gainIm)
        implements Samples {
    /** How far from the constellation a point may lie, as a squared distance at unit energy. */
    private static final double TOLERANCE = 0.002;

    private static final int BLOCK = 1 << 13;

    enum Form {
        BITS("bits"),
        INDICES("Gray-coded indices"),
        POINTS("constellation points");

        private final String meaning;

        Form(String meaning) {
            this.meaning = meaning;
        }
    }

    /** The test of one value. */
    private interface Check {
        boolean passes(double re, double im);
    }

    static KnownSymbols ofBits(SampleSource sent, Modulation modulation) {
        SampleSource source = sent.bits();
        source.statistics();
        firstFailure(source, isIndexBelow(2)).ifPresent(at -> {
            throw new BadInput(
                    source.file(),
                    "value " + at
                            + " (counting from 0) is not a bit. Give 0 and 1, one to a value, or give the file as symbols.");
        });
        return new KnownSymbols(source, modulation, Form.BITS, 1, 0);
    }

    static KnownSymbols ofSymbols(SampleSource source, Modulation modulation) {
        source.statistics();
        if (firstFailure(source, isIndexBelow(modulation.size())).isEmpty()) {
            return new KnownSymbols(source, modulation, Form.INDICES, 1, 0);
        }
        // The outermost point in the file is taken for the constellation's, as it lies or turned onto it.
        ComplexText outer = outermost(source);
        int corner = IntStream.range(0, modulation.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        symbol -> Math.abs(modulation.re(symbol)) + Math.abs(modulation.im(symbol))))
                .orElseThrow();
        double size = outer.re() * outer.re() + outer.im() * outer.im();
        double cornerRe = modulation.re(corner);
        double cornerIm = modulation.im(corner);
        KnownSymbols asItLies = new KnownSymbols(
                source, modulation, Form.POINTS, Math.sqrt((cornerRe * cornerRe + cornerIm * cornerIm) / size), 0);
        OptionalLong stray = firstFailure(source, asItLies::isPoint);
        if (stray.isEmpty()) {
            return asItLies;
        }
        KnownSymbols turned = new KnownSymbols(
                source,
                modulation,
                Form.POINTS,
                (cornerRe * outer.re() + cornerIm * outer.im()) / size,
                (cornerIm * outer.re() - cornerRe * outer.im()) / size);
        if (firstFailure(source, turned::isPoint).isEmpty()) {
            return turned;
        }
        throw new BadInput(
                source.file(),
                "symbol " + stray.getAsLong() + " (counting from 0) is neither a point of " + modulation
                        + " nor an index from 0 to " + (modulation.size() - 1) + ". Check the modulation.");
    }

    /** Bits if the file can be that, and otherwise symbols. */
    static KnownSymbols ofEither(SampleSource source, Modulation modulation) {
        try {
            return ofBits(source, modulation);
        } catch (BadInput notBits) {
            return ofSymbols(source, modulation);
        }
    }

    private static Check isIndexBelow(int size) {
        return (re, im) -> im == 0 && re >= 0 && re < size && re == Math.rint(re);
    }

    private static OptionalLong firstFailure(SampleSource source, Check check) {
        SampleCursor cursor = new SampleCursor(source, BLOCK);
        return LongStream.range(0, source.count())
                .filter(at -> cursor.moveTo(at) && !check.passes(cursor.re(), cursor.im()))
                .findFirst();
    }

    private static ComplexText outermost(SampleSource source) {
        SampleCursor cursor = new SampleCursor(source, BLOCK);
        double re = 0;
        double im = 0;
        for (long at = 0; cursor.moveTo(at); at++) {
            if (cursor.re() * cursor.re() + cursor.im() * cursor.im() > re * re + im * im) {
                re = cursor.re();
                im = cursor.im();
            }
        }
        return new ComplexText(re, im);
    }

    private int nearest(double re, double im) {
        return modulation.decide(gainRe * re - gainIm * im, gainIm * re + gainRe * im);
    }

    private boolean isPoint(double re, double im) {
        int symbol = nearest(re, im);
        double errorRe = gainRe * re - gainIm * im - modulation.re(symbol);
        double errorIm = gainIm * re + gainRe * im - modulation.im(symbol);
        return errorRe * errorRe + errorIm * errorIm < TOLERANCE;
    }

    @Override
    public long count() {
        return form == Form.BITS ? source.count() / modulation.bitsPerSymbol() : source.count();
    }

    @Override
    public void read(long first, int count, double[] re, double[] im, int offset) {
        if (form == Form.BITS) {
            int width = modulation.bitsPerSymbol();
            double[] bits = new double[count * width];
            source.read(first * width, bits.length, bits, new double[bits.length], 0);
            Arrays.fill(re, offset, offset + count, 0);
            for (int i = 0; i < bits.length; i++) {
                re[offset + i / width] = 2 * re[offset + i / width] + bits[i];
            }
            return;
        }
        source.read(first, count, re, im, offset);
        for (int i = offset; form == Form.POINTS && i < offset + count; i++) {
            re[i] = nearest(re[i], im[i]);
        }
    }

    /** How the file was read, and anything in that which hints at a mistake. */
    String describe() {
        SampleCursor cursor = new SampleCursor(this, BLOCK);
        long examined = Math.min(count(), BLOCK);
        long used =
                LongStream.range(0, examined).map(cursor::symbolAt).distinct().count();
        long spare = form == Form.BITS ? source.count() % modulation.bitsPerSymbol() : 0;
        return source.file().name() + " holds " + source.count() + " " + form.meaning
                + (spare > 0 ? ", " + spare + " more than make whole symbols" : "")
                + (used < modulation.size() && examined >= 20L * modulation.size()
                        ? ", and uses only " + used + " of the " + modulation.size() + " points of " + modulation
                        : "");
    }

    /** Of the indices, whatever the file's form. */
    String hash() {
        MessageDigest digest = Hashes.sha256();
        SampleCursor cursor = new SampleCursor(this, BLOCK);
        for (long at = 0; cursor.moveTo(at); at++) {
            digest.update((byte) cursor.re());
        }
        return Hashes.hex(digest.digest());
    }
}
