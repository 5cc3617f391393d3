package org.eqsweep.internal.equalizer.trellis;

import java.util.List;
import java.util.Set;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Settings;

/** The bound on sequence errors: Forney's maximum-likelihood sequence estimator, on the true channel. */
public final class Mlse implements EqualizerType {
    @Override
    public String name() {
        return "mlse";
    }

    @Override
    public String summary() {
        return "A bound: the Viterbi algorithm on the true taps and distortion";
    }

    @Override
    public String trainer() {
        return "none";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(SequenceDetector.DEPTH);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.KNOWS_TRUE_CHANNEL, Trait.DECISIONS_ONLY);
    }

    @Override
    public void check(Settings settings, Link link) {
        SequenceDetector.check(settings, link, TrueChannel.BYTES_PER_STATE);
    }

    @Override
    public double nanosPerSymbol(Settings settings, Link link, boolean adapting) {
        Trellis trellis = Trellis.of(link);
        return 60 + 10.0 * trellis.states() + (link.isComplex() ? 6.0 : 4.0) * trellis.branches();
    }

    @Override
    public Equalizer create(Settings settings, Link link, RandomStream random) {
        Trellis trellis = Trellis.of(link);
        TrueChannel channel = new TrueChannel(trellis, link);
        return new SequenceDetector(new Viterbi(trellis, settings.get(SequenceDetector.DEPTH)), channel) {
            @Override
            public void reveal(double[] tapsRe, double[] tapsIm) {
                channel.reveal(tapsRe, tapsIm);
            }
        };
    }
}
