package org.eqsweep.internal.equalizer.trellis;

import java.util.Arrays;
import org.eqsweep.api.Link;
import org.eqsweep.internal.channel.Distortion;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;

/** The squared distance of a sample from what the true taps and distortion would give on each branch of a trellis. */
final class TrueChannel {
    private final LaneMath lanes;
    private final Trellis trellis;
    private final Distortion distortion;
    private final LaneArray points;
    private final LaneArray tap;
    /** One tap's share of the linear output, by symbol. After {@link #reveal}, the first tap's. */
    private final LaneArray shares;
    /** The later taps' share, by state: views of the sums over 0, 1, ... of them, and of one run of states. */
    private final LaneArray[] echoes;

    private final LaneArray runEchoes;
    private final LaneArray outputs;
    /** How many taps symbols have reached. The others still hold the silence before a burst. */
    private int reached;

    TrueChannel(Trellis trellis, Link link, LaneMath lanes) {
        this.lanes = lanes;
        this.trellis = trellis;
        distortion = Distortion.of(link.channel());
        points = lanes.constellation(link.modulation(), link.isComplex());
        tap = lanes.array(1, link.isComplex());
        shares = lanes.array(trellis.symbols(), link.isComplex());
        LaneArray byState = lanes.array(trellis.states(), link.isComplex());
        echoes = new LaneArray[trellis.length()];
        Arrays.setAll(
                echoes,
                taps -> taps == 0 ? lanes.array(1, link.isComplex()) : byState.window(1 << (trellis.bits() * taps)));
        runEchoes = byState.window(trellis.statesPerRun());
        outputs = lanes.array(trellis.statesPerRun() * trellis.symbols(), link.isComplex());
        reached = link.isBurst() ? 0 : trellis.length();
    }

    /** Takes the taps of the next sample. */
    void reveal(LaneArray taps) {
        reached = Math.min(reached + 1, trellis.length());
        for (int age = 1; age != echoes.length; age++) {
            if (age < reached) {
                lanes.scale(tap.showing(taps, age), points, shares);
            } else {
                shares.fill(0);
            }
            lanes.outerSum(shares, echoes[age - 1], echoes[age]);
        }
        lanes.scale(tap.showing(taps, 0), points, shares);
    }

    /** For each branch that leaves a run of states. */
    void measure(LaneArray minusSample, int firstState, LaneArray to) {
        lanes.outerSum(runEchoes.at(firstState), shares, outputs);
        distortion.apply(lanes, outputs);
        lanes.outerSum(minusSample, outputs, outputs);
        lanes.squaredModulus(outputs, to);
    }
}
