package org.eqsweep.internal.equalizer.survivor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Link;
import org.eqsweep.internal.equalizer.Inspectable;
import org.eqsweep.internal.equalizer.LinkDetails;
import org.eqsweep.internal.equalizer.TapEstimator;
import org.eqsweep.internal.equalizer.trellis.Trellis;
import org.eqsweep.internal.kalman.KalmanFilter;

/**
 * Per-survivor processing (Raheli, Polydoros and Tzou) with Kalman filters. It steps the search, updates each survivor's
 * filter, and feeds the decided symbols to the selector of the tap model. The taps that it shows are the best survivor's.
 */
final class KalmanDetector implements Equalizer, TapEstimator, Inspectable {

    /** With too little training to fix the phase, the survivors get this many symbols a tap to find the channel. */
    private static final int BLIND_SYMBOLS = 20;

    private final Trellis trellis;
    private final Link link;
    private final BeamSearch search;
    private final TapModelSelector selector;
    private final double[] branchCosts;

    /** The first sample worth learning from. On a running link, earlier ones hold symbols from before the training. */
    private final int firstUsable;

    /** How long the selector waits for a symbol to be decided. */
    private final int lag;

    /** A ring over time of the samples that the selector has yet to take. */
    private final Sample[] pending;

    /** The same ring, of one survivor's branches. */
    private final int[] pendingBranches;

    /** The time at which only the best survivor is kept, so that its rotated twins die. Never, given training. */
    private final long phaseChoice;

    /** Kept by the size of their filters, so that a change of model allocates nothing the second time. */
    private final Map<Integer, KalmanSurvivors> survivorsBySize = new HashMap<>();

    private KalmanSurvivors survivors;

    /** The time of the next sample for the selector. */
    private long selectorTime;

    private int known = Trellis.UNKNOWN;
    private boolean finite = true;
    private long time = -1;
    private double noise;
    private double peakPower;

    KalmanDetector(Trellis trellis, Link link, List<TapModel> models, int depth) {
        this.trellis = trellis;
        this.link = link;
        search = new BeamSearch(trellis, depth);
        branchCosts = new double[trellis.symbols()];
        selector = new TapModelSelector(models, trellis, link);
        survivors = new KalmanSurvivors(trellis, link, selector.leader());
        survivorsBySize.put(selector.leader().model.states(link), survivors);
        lag = Math.min(depth, 5 * link.length());
        pending = new Sample[2 * Integer.highestOneBit(lag + 1)];
        Arrays.setAll(pending, slot -> new Sample());
        pendingBranches = new int[pending.length];
        firstUsable = link.isBurst() ? 0 : link.length() - 1;
        phaseChoice = link.trainSymbols() > firstUsable || LinkDetails.of(link).hasPilots()
                ? -1
                : (long) BLIND_SYMBOLS * link.length();
        selectorTime = Math.max(firstUsable, phaseChoice);
    }

    @Override
    public int delay() {
        return search.depth();
    }

    @Override
    public void announce(int symbol) {
        known = symbol;
    }

    /** Once no path has a finite cost, the search stands still. */
    @Override
    public void push(double re, double im) {
        observe(re, im);
        finite = finite && extend();
        if (finite) {
            learn();
        }
        known = Trellis.UNKNOWN;
    }

    @Override
    public int decide() {
        return search.decision();
    }

    @Override
    public boolean isFinite() {
        return finite;
    }

    private void observe(double re, double im) {
        time++;
        sample(time).set(time, re, im);
        noise = selector.noise();
        if (!selector.hasStarted()) { // At high SNR, this keeps the taps within their prior.
            peakPower = Math.max(peakPower, re * re + im * im);
            noise = Math.max(noise, peakPower / TapDynamics.TAP_PRIOR);
        }
    }

    /** Extends the survivors by the present sample, and returns whether any has a finite cost. */
    private boolean extend() {
        search.advance();
        for (int i = 0; i < search.survivorCount(); i++) {
            survivors.measure(search.survivor(i), sample(time), noise, branchCosts);
            search.extend(search.survivor(i), branchCosts, known);
        }
        return search.select(time == phaseChoice ? 1 : survivors.tracker().model.affordableSurvivors(link));
    }

    private void learn() {
        survivors.inherit(search);
        boolean training = known != Trellis.UNKNOWN;
        if (time < firstUsable) {
            return;
        }
        if (!training && !link.isTracking()) {
            for (int i = 0; i < search.survivorCount(); i++) {
                KalmanFilter filter = survivors.filter(search.survivor(i));
                if (LinkDetails.of(link).hasPilots()) {
                    survivors.tracker().dynamics.advance(filter);
                } else {
                    survivors.tracker().dynamics.freeze(filter);
                }
            }
            selectorTime = Math.max(selectorTime, time + 1);
            return;
        }
        // With one state, a path meets its rotated twins at once, and the mixture of their taps would be zero.
        boolean mixing = trellis.states() > 1 || time > phaseChoice;
        for (int i = 0; i < search.survivorCount(); i++) {
            survivors.learn(search, search.survivor(i), known, sample(time), noise, mixing);
        }
        if (time - selectorTime >= (training ? 0 : lag)) {
            int branch = search.bestBranch((int) (time - selectorTime));
            selector.take(branch, sample(selectorTime));
            selectorTime++;
            if (!selector.leader().model.equals(survivors.tracker().model)) {
                changeModel(selector.leader());
            }
        }
    }

    /** Gives each survivor the new leader's filter. */
    private void changeModel(TapTracker leader) {
        search.keepAtMost(leader.model.affordableSurvivors(link));
        survivors = survivorsBySize.computeIfAbsent(
                leader.model.states(link), size -> new KalmanSurvivors(trellis, link, leader));
        survivors.restart(search, leader);
        for (int i = 0; i < search.survivorCount(); i++) {
            catchUp(search.survivor(i));
        }
    }

    /** Brings the leader's filter up to the present, along one survivor's symbols. */
    private void catchUp(int state) {
        int earlierState = state;
        for (long then = time; then >= selectorTime; then--) {
            pendingBranches[slot(then)] = search.entry(earlierState, (int) (time - then));
            earlierState = trellis.from(pendingBranches[slot(then)]);
        }
        KalmanFilter filter = survivors.filter(state);
        filter.copyFrom(selector.leadingFilter());
        for (long then = selectorTime; then <= time; then++) {
            selector.leader().learn(filter, pendingBranches[slot(then)], sample(then));
        }
    }

    private Sample sample(long then) {
        return pending[slot(then)];
    }

    private int slot(long then) {
        return (int) then & (pending.length - 1);
    }

    @Override
    public void copyTaps(int estimate, double[] re, double[] im) {
        int state = search.best();
        int count = Math.min(re.length, link.length());
        System.arraycopy(survivors.filter(state).stateRe(), 0, re, 0, count);
        System.arraycopy(survivors.filter(state).stateIm(), 0, im, 0, count);
    }

    @Override
    public void inspect(ObjDoubleConsumer<String> columns) {
        TapModel model = selector.leader().model;
        columns.accept("survivors", search.survivorCount());
        columns.accept("model_order", model.order());
        columns.accept("model_slopes", model.hasSlopes() ? 1 : 0);
        columns.accept("model_tethered", model.motion() == TapModel.Motion.TETHER ? 1 : 0);
        columns.accept("model_agility", model.agility());
        columns.accept("model_noise", selector.noise());
    }
}
