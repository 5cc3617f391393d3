package org.eqsweep.internal.link;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.cell.Collector;
import org.eqsweep.internal.equalizer.BuiltInType;
import org.eqsweep.internal.equalizer.EqualizerKeys;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.equalizer.design.DefaultSizes;
import org.eqsweep.internal.equalizer.design.LearningModel;
import org.eqsweep.internal.tally.Interval;
import org.eqsweep.internal.tally.Measure;
import org.eqsweep.internal.tally.Tally;
import org.eqsweep.internal.text.Literals;

/** Says in words where a cell's result tells more about its settings than about its equalizer. One instance serves a whole table. */
public final class Diagnosis {
    /** Each finding starts with one of these, and then a colon. */
    public static final String SHORT_TRAINING = "too little training";

    public static final String UNCONVERGED = "not converged";
    public static final String WORSE_THAN_NONE = "worse than no equalizer";

    public static final String GUESSING = "little better than guessing";
    public static final String AT_EDGE = "tuned to the edge of the range";

    /** The slicer runs this many trials at first, which settles most cells, and then up to the second number. */
    private static final List<Integer> SLICER_TRIALS = List.of(Cell.BATCH, 256);

    private static final int SLICER_SYMBOLS = 2000;

    /** It bounds the time that a very large sweep spends on this. Links beyond it are not compared with the slicer. */
    private static final int MOST_SLICER_RUNS = 2000;

    private final Map<List<?>, Interval> slicerRates = new HashMap<>();

    /** What can be told before the cell has run. */
    public static Optional<String> ofTraining(LinkCell cell) {
        if (!(cell.equalizerType() instanceof BuiltInType type) || cell.frame().test() == 0) {
            return Optional.empty();
        }
        String key = cell.has(EqualizerType.Trait.BLIND) && cell.frame().tracking() ? "skip_symbols" : "train_symbols";
        LinkView link = cell.link();
        return link.givesNothingToLearnFrom(type)
                ? Optional.empty()
                : type.symbolsToConverge(cell.equalizer().settings(), link).stream()
                        .mapToObj(needed ->
                                SHORT_TRAINING + ": it needs about " + needed + " symbols to converge. Raise " + key)
                        .findFirst();
    }

    /** Every finding, joined by semicolons. A cell with no errors has none.
     *
     * @param atEdge tuned values that are the last that could be tried
     */
    public Optional<String> of(LinkCell cell, Tally tally, Interval errorRate, Map<String, Object> atEdge) {
        if (tally.bitErrors() == 0) {
            return Optional.empty();
        }
        Optional<String> training = ofTraining(cell).or(() -> blindFilterFailure(cell, tally, errorRate));
        Optional<String> worse = slicerBound(cell, errorRate)
                .map(bound -> String.format(
                        Locale.ROOT,
                        "%s: the slicer's BER is at most %.1e. The likely cause is %s",
                        WORSE_THAN_NONE,
                        bound,
                        cause(cell, tally, training.isPresent())))
                .or(() -> outrun(cell, errorRate));
        Optional<String> edge = atEdge.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Literals.toml(entry.getValue()))
                .reduce((first, second) -> first + ", " + second)
                .map(values -> AT_EDGE + ": " + values + ". A value beyond it may be better");
        return Stream.of(training, worse, edge)
                .flatMap(Optional::stream)
                .reduce((first, second) -> first + "; " + second);
    }

    /** A blind filter can settle in a local minimum, which no theory foretells. Its error then stays far above the Wiener filter's. */
    private static Optional<String> blindFilterFailure(LinkCell cell, Tally tally, Interval errorRate) {
        if (!cell.has(EqualizerType.Trait.BLIND)
                || !cell.hasSquaredError()
                || !(cell.equalizerType() instanceof LaneEqualizer.Type)
                || errorRate.high() < 1e-3) {
            return Optional.empty();
        }
        LinkView link = cell.link();
        int forward = cell.equalizer().settings().get(EqualizerKeys.FORWARD);
        double least = new LearningModel(link, forward, 0, DefaultSizes.linearDelay(link, forward), forward)
                .leastError()
                .orElse(Double.NaN);
        double excess = 10 * StrictMath.log10(tally.meanSquaredError() / least);
        return excess > 4
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "%s: its error is %.0f dB above the Wiener filter's. Raise skip_symbols, or try another rate",
                        UNCONVERGED,
                        excess))
                : Optional.empty();
    }

    /** On a multipath link that moves, the slicer guesses too, so comparing with it shows nothing. */
    private static Optional<String> outrun(LinkCell cell, Interval errorRate) {
        return cell.link().profile().fadingRate() > 0
                        && !cell.equalizerType().trainer().equals("none")
                        && errorRate.low() > 0.4
                ? Optional.of(
                        GUESSING
                                + ": the likely cause is a carrier offset or fading that is too fast for it. mmse-kalman finds the offset itself")
                : Optional.empty();
    }

    private static String cause(LinkCell cell, Tally tally, boolean undertrained) {
        if (tally.divergedTrials() > 0 || (cell.hasSquaredError() && tally.meanSquaredError() > 2)) {
            return "a step that is too large";
        }
        if (undertrained || cell.link().givesNothingToLearnFrom(cell.equalizerType())) {
            return "the training";
        }
        if (tally.measured(Measure.LOST_LOCK).filter(lost -> lost.sum() > 0).isPresent()) {
            return "loss of lock, from too large a step or too short a memory";
        }
        return tally.loss().mean() > 0.3 * cell.bitsPerTrial()
                ? "a delay that misses the channel's energy, or tracking on decisions that are too poor"
                : "the noise of adaptation, on a channel that needs little equalizing. Try a smaller step or fewer weights";
    }

    /** The upper bound of the slicer's BER on the same link, if the cell is clearly above it. */
    private Optional<Double> slicerBound(LinkCell cell, Interval errorRate) {
        if (cell.equalizerType().trainer().equals("none") || cell.frame().firstScored() > 100L * SLICER_SYMBOLS) {
            return Optional.empty();
        }
        for (int trials : SLICER_TRIALS) {
            List<?> link = List.of(cell.draws(), cell.frame(), cell.snr(), trials);
            if (slicerRates.size() >= MOST_SLICER_RUNS && !slicerRates.containsKey(link)) {
                break;
            }
            Interval slicer =
                    slicerRates.computeIfAbsent(link, absent -> run(cell.unequalized(SLICER_SYMBOLS), trials));
            if (errorRate.low() > 1.1 * slicer.high()) {
                return Optional.of(slicer.high());
            }
            if (errorRate.low() <= 1.1 * slicer.low()) {
                break;
            }
        }
        return Optional.empty();
    }

    private static Interval run(LinkCell slicer, int wanted) {
        Collector collector = new Collector(slicer, 0, trial -> {});
        Cell.Runner runner = slicer.runner(List.of(collector));
        long affordable = Math.max(1, 2_000_000 / slicer.length());
        // One at a time, on the scalar back end, which needs no warming up.
        for (int trial = 0;
                trial
                        < Math.min(
                                affordable,
                                Math.min(wanted, slicer.availableTrials().orElse(wanted)));
                trial++) {
            runner.run(trial, 1);
        }
        return Interval.ofErrorRate(collector.tally().loss(), new ErrorScales(slicer).bits());
    }
}
