package org.eqsweep.internal.equalizer.trellis;

import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.eqsweep.api.Link;
import org.eqsweep.internal.equalizer.TapEstimator;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;

/**
 * Per-survivor processing (Raheli, Polydoros and Tzou) with LMS. Each survivor learns the taps from its own symbols, and a branch costs
 * the squared distance of the sample from what those taps predict. The taps that it shows are the best survivor's.
 */
final class LmsDetector extends ViterbiDetector {
    private final Link link;
    private final int length;
    private final LaneArray minusRate;
    private final LaneArray points;
    /** For each state its N - 1 symbols, newest first. Those from before time 0 are silence. */
    private final LaneArray stateSymbols;

    private final LaneArray errors;

    private final LaneArray error;
    /** The N symbols of a survivor's last branch, and views of them. */
    private final LaneArray symbols;

    private final LaneArray newestSymbol;
    private final LaneArray newerSymbols;
    private Estimates survivors;
    private Estimates parents;
    private long time;

    /** For each state N taps and a residual: what its older symbols predict, less the sample. The windows show one state's. */
    private record Estimates(
            LaneArray all,
            LaneArray block,
            LaneArray taps,
            LaneArray firstTap,
            LaneArray laterTaps,
            LaneArray residual) {
        static Estimates of(LaneArray all, int length) {
            return new Estimates(
                    all,
                    all.window(length + 1),
                    all.window(length),
                    all.window(1),
                    all.slice(1, length - 1),
                    all.slice(length, 1));
        }

        Estimates at(int first) {
            block.at(first);
            taps.at(first);
            firstTap.at(first);
            laterTaps.at(first);
            residual.at(first);
            return this;
        }
    }

    LmsDetector(Link link, int depth, double rate, LaneMath lanes) {
        super(link, depth, lanes);
        this.link = link;
        length = link.length();
        boolean complex = link.isComplex();
        minusRate = lanes.constant(-rate);
        points = lanes.constellation(modulation, complex);
        stateSymbols = lanes.array(trellis.states() * (length - 1), complex).window(length - 1);
        errors = lanes.array(trellis.symbols(), complex);

        error = lanes.array(1, complex);
        symbols = lanes.array(length, complex);
        newestSymbol = symbols.window(1);
        newerSymbols = symbols.window(length - 1);
        survivors = Estimates.of(lanes.array(trellis.states() * (length + 1), complex), length);
        parents = Estimates.of(lanes.array(trellis.states() * (length + 1), complex), length);
    }

    @Override
    void measure(LaneArray minusSample, int firstState, LaneArray to) {
        for (int i = 0; i != trellis.statesPerRun(); i++) {
            Estimates survivor = survivors.at((firstState + i) * (length + 1));
            lanes.dot(
                    minusSample,
                    survivor.laterTaps,
                    stateSymbols.at((firstState + i) * (length - 1)),
                    survivor.residual);
            lanes.scale(survivor.firstTap, points, errors);
            lanes.outerSum(survivor.residual, errors, errors);
            lanes.squaredModulus(errors, to.at(i * trellis.symbols()));
        }
        to.at(0);
    }

    /** Each survivor's taps are its parent's, plus rate · error · symbols*. */
    @Override
    void follow(SurvivorPaths paths, boolean training) {
        for (int state = 0; time < length - 1 && state < trellis.states(); state++) {
            int symbol = trellis.symbol(state, (int) time);
            stateSymbols.at(state * (length - 1)).fill((int) time, modulation.re(symbol), modulation.im(symbol));
        }
        Estimates spare = parents;
        parents = survivors;
        survivors = spare;
        // On a running link the first samples hold symbols from before the training.
        boolean learning = (training || link.isTracking()) && (link.isBurst() || time >= length - 1);
        for (int state = 0; state != trellis.states(); state++) {
            Estimates survivor = survivors.at(state * (length + 1));
            for (int lane = 0; lane != lanes.width(); lane++) {
                int branch = paths.branch(state, lane);
                survivor.block.pick(lane, parents.all, trellis.from(branch) * (length + 1));
                int oldest = trellis.symbol(branch, length - 1);
                if (time >= length - 1) {
                    symbols.set(length - 1, lane, modulation.re(oldest), modulation.im(oldest));
                }
            }
            if (learning) {
                lanes.copy(stateSymbols.at(state * (length - 1)), newerSymbols);
                lanes.dot(survivor.residual, survivor.firstTap, newestSymbol, error);
                lanes.scale(minusRate, error, error);
                lanes.addScaledConjugate(error, symbols, survivor.taps);
            }
        }
        time++;
    }

    @Override
    public Optional<TapEstimator> tapEstimator(int lane) {
        return Optional.of((estimate, re, im) ->
                survivors.at(bestState(lane) * (length + 1)).taps.copyLane(lane, 0, re, im));
    }

    @Override
    public void inspect(int lane, ObjDoubleConsumer<String> columns) {
        columns.accept("survivors", (double) survivors(lane));
    }
}
