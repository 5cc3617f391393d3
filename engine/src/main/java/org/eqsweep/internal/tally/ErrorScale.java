package org.eqsweep.internal.tally;

/**
 * What a trial's errors are out of, and how many a bad trial may have. An interval allows for one such trial that has not come up.
 *
 * @param burst the errors of an ordinary error event
 * @param worst those of the worst failure that the link and the receiver allow: a burst, or half of a block or of the whole trial
 * @param sudden whether that failure can come with no sign of it in the other trials
 */
public record ErrorScale(long outOf, double burst, double worst, boolean sudden) {
    /** The bit errors of a typical error event. */
    public static final double TYPICAL_BURST = 4;

    /** With errors in so many trials, the allowance for the worst has fallen to a quarter. Chosen by measuring coverage. */
    private static final double TELLING_TRIALS = 8;

    /** The least that the unseen trial is taken to have. The more trials have errors, the better they show how bad a trial gets. */
    double unseenErrors(double trialsWithErrors) {
        double evidence = sudden ? 1 : 1 + trialsWithErrors / TELLING_TRIALS;
        return Math.max(burst, worst / (evidence * evidence));
    }
}
