package org.eqsweep.jobs.internal.report;

import java.util.List;
import java.util.Optional;
import org.eqsweep.jobs.internal.table.Table.Line;

/**
 * The SNR at which an error rate first falls through a target. Its logarithm is taken as straight between neighbouring points.
 *
 * @param margin half the width of the rate's interval there, as dB along the curve
 */
record Crossing(double snr, double margin) {
    /** In dB. Beyond it the figure would say little. */
    private static final double WIDEST_MARGIN = 2;

    /** Of points by rising SNR. Nothing if the rate does not cross, or too few errors show where. */
    static Optional<Crossing> of(List<Line> curve, String figure, String noise, double target) {
        for (int i = 1; i < curve.size(); i++) {
            Line before = curve.get(i - 1);
            Line after = curve.get(i);
            double above = before.number(figure + "_mean");
            double below = after.number(figure + "_mean");
            double step = after.number(noise) - before.number(noise);
            if (above > target && below <= target && below > 0 && Double.isFinite(step)) {
                double fall = Math.log(above / below);
                double share = Math.log(above / target) / fall;
                double width = (1 - share) * logWidth(before, figure) + share * logWidth(after, figure);
                return Optional.of(new Crossing(before.number(noise) + share * step, width / 2 * step / fall))
                        .filter(crossing -> crossing.margin <= WIDEST_MARGIN);
            }
        }
        return Optional.empty();
    }

    private static double logWidth(Line line, String figure) {
        return Math.log(line.number(figure + "_high") / line.number(figure + "_low"));
    }
}
