package org.eqsweep.internal.equalizer.joint;

import java.util.List;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Range;
import org.eqsweep.api.SettingException;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.channel.ChannelKeys;
import org.eqsweep.internal.channel.Distortion;
import org.eqsweep.internal.channel.DriftingChannel;
import org.eqsweep.internal.channel.MarkovChannel;

/** The keys of the filters' tap model. On a {@code markov} channel they default to the truth; elsewhere, to fixed taps. */
final class JointKeys {
    private static final Key<Double> EPSILON = MarkovChannel.EPSILON.orElse(
            "the channel's, or 0",
            (settings, link) ->
                    ChannelKeys.valueLike(MarkovChannel.EPSILON, link.channel()).orElse(0.0));
    private static final Key<List<Integer>> VARYING = MarkovChannel.VARYING.orElse(
            "the channel's, or all",
            (settings, link) -> ChannelKeys.valueLike(MarkovChannel.VARYING, link.channel())
                    .orElseGet(() -> MarkovChannel.allTaps(link.length())));
    private static final Key<Double> Q = Key.number("q", Range.NOT_NEGATIVE, "Process noise of each varying tap")
            .orElse("ε²", settings -> settings.get(EPSILON) * settings.get(EPSILON));
    private static final Key<Double> P0 = Key.number("p0", Range.NOT_NEGATIVE, "Initial variance of each varying tap")
            .orElse("q", settings -> settings.get(Q));

    /** Less noise than this share of the signal would be lost in the rounding of the covariance. */
    private static final double LEAST_NOISE = 1e-10;

    private JointKeys() {}

    /** A filter's own key, and then the tap model's. */
    static List<Key<?>> after(Key<?> own) {
        return List.of(own, EPSILON, VARYING, Q, P0);
    }

    static void check(Settings settings, Link link) {
        if (ChannelKeys.valueLike(ChannelKeys.TAPS, link.channel()).isEmpty()) {
            throw new SettingException(
                    "type",
                    "it starts from the channel's mean taps, and a channel that has no taps key, such as one that fades"
                            + " about zero, gives it none. Use a markov, static or drifting channel, or a trained"
                            + " equalizer such as dfe-rls.");
        }
        MarkovChannel.checkVarying(settings, link.length());
    }

    /** The noise's variance, or the power of what the model leaves out if that is more. A filter that trusts each sample fits its symbols to that. */
    static double measurementNoise(Settings settings, Link link) {
        boolean follows = link.isTracking() && settings.get(Q) > 0;
        double epsilon =
                ChannelKeys.valueLike(MarkovChannel.EPSILON, link.channel()).orElse(0.0);
        double tapPower = follows ? 0 : DriftingChannel.driftPower(link.channel()) + epsilon / (2 - epsilon);
        double energy = link.nominalTaps().energy();
        double leftOut =
                link.length() * tapPower + Distortion.of(link.channel()).power(energy);
        return Math.max(link.noiseVariance(), Math.max(leftOut, LEAST_NOISE * energy));
    }

    /** Revision 2 allows for what the model leaves out. */
    static int revision(Settings settings, Link link) {
        return measurementNoise(settings, link) > link.noiseVariance() ? 2 : 1;
    }

    static StateModel model(Settings settings, Link link, int symbolStates) {
        return new StateModel(
                link,
                symbolStates,
                settings.get(VARYING),
                1 - settings.get(EPSILON),
                settings.get(Q),
                settings.get(P0));
    }
}
