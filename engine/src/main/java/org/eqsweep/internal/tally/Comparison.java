package org.eqsweep.internal.tally;

import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The difference of two cells' error rates, the first's less the second's, with a 95% interval.
 *
 * <p>Cells on the same draws err in the same trials, so the difference is much better known than either rate. Its variance is taken across
 * the {@linkplain Tally#GROUPS groups} of trials. As for a single rate, each end also allows for one more unusual trial, which is judged
 * from the third moment on the side that the groups are skewed to.
 *
 * @param paired false if work that an earlier release stored lacks the groups, so that the cells are taken as independent
 */
public record Comparison(double difference, Interval interval, boolean paired) {
    /** Chosen by measuring coverage. */
    private static final double SKEW_ALLOWANCE = 2.5;

    /** The errors by which an unusual trial is taken to differ, at least. */
    private static final double LEAST_SURPRISE = 2;

    /** Both tallies hold the trials from 0 on, of so many bits each. */
    public static Comparison of(Tally first, Tally second, long bitsPerTrial) {
        Moments a = first.finalErrors();
        Moments b = second.finalErrors();
        double difference = (a.mean() - b.mean()) / bitsPerTrial;
        int groups = Math.min(Tally.GROUPS, Math.min(a.trials(), b.trials()));
        Optional<List<Tally.Group>> ofFirst = first.groups();
        Optional<List<Tally.Group>> ofSecond = second.groups();
        if (groups < 2 || ofFirst.isEmpty() || ofSecond.isEmpty()) {
            return new Comparison(difference, unpaired(a, b, bitsPerTrial), false);
        }
        double squares = 0;
        double cubes = 0;
        for (int group = 0; group < Tally.GROUPS; group++) {
            double share = (deviation(ofFirst.get().get(group), a)
                            - deviation(ofSecond.get().get(group), b))
                    / bitsPerTrial;
            squares += share * share;
            cubes += share * share * share;
        }
        double variance = squares * groups / (groups - 1);
        double skew = squares > 0 ? SKEW_ALLOWANCE * cubes / squares : 0;
        double up = Math.max(skew, LEAST_SURPRISE / a.trials() / bitsPerTrial);
        double down = Math.max(-skew, LEAST_SURPRISE / b.trials() / bitsPerTrial);
        double t = Interval.student(groups);
        double low = difference - t * Math.sqrt(variance + down * down);
        double high = difference + t * Math.sqrt(variance + up * up);
        // One bad trial widens Student's interval on both sides. On the side away from it, the rates' own intervals may
        // then say more.
        if (Math.abs(skew) > Math.sqrt(variance)) {
            Interval apart = unpaired(a, b, bitsPerTrial);
            low = skew > 0 ? Math.max(low, apart.low()) : low;
            high = skew < 0 ? Math.min(high, apart.high()) : high;
        }
        return new Comparison(difference, Interval.rounded(low, high), true);
    }

    /** What a group adds to the mean errors a trial, beyond its due. */
    private static double deviation(Tally.Group group, Moments all) {
        return (group.errors() - all.mean() * group.keptTrials()) / all.trials();
    }

    /** Newcombe's way of joining two intervals. */
    private static Interval unpaired(Moments a, Moments b, long bitsPerTrial) {
        Interval first = Interval.ofErrorRate(a, bitsPerTrial);
        Interval second = Interval.ofErrorRate(b, bitsPerTrial);
        double x = a.mean() / bitsPerTrial;
        double y = b.mean() / bitsPerTrial;
        return Interval.rounded(
                x - y - StrictMath.hypot(x - first.low(), second.high() - y),
                x - y + StrictMath.hypot(first.high() - x, y - second.low()));
    }

    /** The factor by which an interval over so many trials must widen, for so many of them to hold together (Bonferroni). */
    public static double widening(int comparisons, int trials) {
        int groups = Math.max(2, Math.min(Tally.GROUPS, trials));
        return TDistribution.of(groups - 1).inverseSurvivalProbability(0.025 / comparisons) / Interval.student(groups);
    }

    /** Of the first cell. */
    public String verdict() {
        return interval.high() < 0 ? "better" : interval.low() > 0 ? "worse" : "unresolved";
    }
}
