package org.eqsweep.jobs.internal.recording;

import java.util.Optional;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.SettingException;
import org.eqsweep.internal.sync.ChannelFit;
import org.eqsweep.internal.sync.LineUp;
import org.eqsweep.internal.sync.Timing;
import org.eqsweep.jobs.internal.files.BadInput;
import org.eqsweep.jobs.internal.samples.SampleKeys;

/** A capture that has been lined up with what was sent, under the mapping that fits it. */
record MatchedCapture(RawCapture raw, KnownSymbols symbols, LineUp lineUp) {
    /** The natural mapping is taken if it leaves less than this share of the noise that Gray code leaves. */
    private static final double CLEARLY_BETTER = 0.8;

    private static final int FITTED_SYMBOLS = 2000;

    /** A fit that leaves less noise than this cannot have the wrong mapping. */
    private static final double GOOD_FIT = 0.05;

    /**
     * The symbols come in Gray code.
     *
     * @throws BadInput if the two do not correlate
     */
    static MatchedCapture of(RawCapture raw, KnownSymbols gray) {
        Optional<String> mapping = raw.settings().find(SampleKeys.MAPPING);
        boolean natural = mapping.equals(Optional.of("natural"));
        if (natural && raw.modulation() == Modulation.QAM32 && gray.form() != KnownSymbols.Form.POINTS) {
            throw new SettingException(
                    SampleKeys.MAPPING, "qam32 has no one natural mapping. Give the sent points as symbols.");
        }
        Optional<MatchedCapture> best =
                find(raw, natural ? gray.naturallyMapped().orElse(gray) : gray);
        double noise = best.map(found -> found.noise(FITTED_SYMBOLS)).orElse(Double.POSITIVE_INFINITY);
        Optional<MatchedCapture> other = mapping.isPresent() || noise < GOOD_FIT
                ? Optional.empty()
                : gray.naturallyMapped().flatMap(symbols -> find(raw, symbols));
        return other.filter(found -> found.noise(FITTED_SYMBOLS) < CLEARLY_BETTER * noise)
                .or(() -> best)
                .orElseThrow(() -> new BadInput(
                        raw.samples().file() + " and " + gray.source().file(), CaptureFindings.noMatch(raw)));
    }

    private static Optional<MatchedCapture> find(RawCapture raw, KnownSymbols symbols) {
        return raw.lineUp(symbols).map(lineUp -> new MatchedCapture(raw, symbols, lineUp));
    }

    Timing timing() {
        return lineUp.timing();
    }

    /** What a fit to so many training symbols leaves unexplained. */
    double noise(long trainSymbols) {
        return ChannelFit.noise(timing(), lineUp.symbols(), raw.modulation(), raw.length(), trainSymbols);
    }
}
