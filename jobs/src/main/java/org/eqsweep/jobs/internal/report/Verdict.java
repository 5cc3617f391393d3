package org.eqsweep.jobs.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eqsweep.internal.tally.Comparison;
import org.eqsweep.internal.text.Decimals;
import org.eqsweep.jobs.internal.table.Table;

/** Says whether the best method's lead is real: by paired differences where the folder has them, and otherwise by the methods' own intervals. */
final class Verdict {
    /** A method, at the noise level at which it is compared. */
    record Entrant(String name, Table.Line line) {}

    /** How far a method is behind the best, and how much of that could be chance. */
    private record Gap(Entrant entrant, double size, double margin) {
        boolean isReal() {
            return size > margin;
        }
    }

    private final ReportRows cells;
    private final Map<List<String>, Table.Line> pairs = new HashMap<>();

    /** The table may be empty. */
    Verdict(ReportRows cells, Table comparisons) {
        this.cells = cells;
        comparisons.lines().forEach(line -> pairs.put(List.of(line.text("cell_id"), line.text("other_cell_id")), line));
    }

    /** The best comes first. */
    String of(List<Entrant> ranked) {
        if (ranked.size() < 2) {
            return "";
        }
        Entrant best = ranked.get(0);
        List<Gap> gaps = ranked.stream()
                .skip(1)
                .map(other -> gap(best, other, ranked.size() - 1))
                .toList();
        List<Gap> close = gaps.stream().filter(gap -> !gap.isReal()).toList();
        if (close.isEmpty()) {
            return best.name + " is best, and its lead is beyond the intervals"
                    + (pairs.isEmpty() ? "." : " of the paired differences" + allowance(gaps.size()) + ".");
        }
        List<String> tied = Stream.concat(
                        Stream.of(best),
                        close.stream().filter(gap -> gap.size == 0).map(Gap::entrant))
                .map(Entrant::name)
                .toList();
        if (tied.size() > 1) {
            return (tied.size() > 3 ? String.valueOf(tied.size()) : String.join(" and ", tied)) + " tie for best.";
        }
        String others = close.size() > 3
                ? close.size() + " others"
                : close.stream().map(gap -> gap.entrant.name).collect(Collectors.joining(" or "));
        return best.name + " is best, but it cannot be told apart from " + others
                + (pairs.isEmpty() ? "" : allowance(gaps.size())) + "." + trialsToSettle(best, close);
    }

    private static String allowance(int comparisons) {
        return comparisons > 1 ? ", allowing for " + comparisons + " comparisons" : "";
    }

    /** A margin shrinks as the root of the trials. Twice the number at which it equals the gap settles it four times in five. */
    private static String trialsToSettle(Entrant best, List<Gap> close) {
        double factor = close.stream()
                .mapToDouble(gap -> 2 * (gap.margin / gap.size) * (gap.margin / gap.size))
                .max()
                .orElseThrow();
        double trials = Decimals.round(factor * best.line.number("trials"), 1);
        return Double.isFinite(trials)
                ? " If the gap is as measured, about " + Decimals.text(trials) + " trials would settle it."
                : "";
    }

    private Gap gap(Entrant best, Entrant other, int comparisons) {
        double size = cells.loss(other.line, "mean") - cells.loss(best.line, "mean");
        Table.Line forward = pairs.get(List.of(other.line.text("cell_id"), best.line.text("cell_id")));
        Table.Line backward = pairs.get(List.of(best.line.text("cell_id"), other.line.text("cell_id")));
        if (forward == null && backward == null) {
            return new Gap(other, size, size - (cells.loss(other.line, "low") - cells.loss(best.line, "high")));
        }
        double margin = forward != null
                ? forward.number("difference") - forward.number("difference_low")
                : Objects.requireNonNull(backward).number("difference_high") - backward.number("difference");
        int trials = (int) Math.min(best.line.number("trials"), other.line.number("trials"));
        boolean resolved =
                !Objects.requireNonNullElse(forward, backward).text("verdict").equals("unresolved");
        return new Gap(other, size, Math.max(resolved ? 0 : size, margin * Comparison.widening(comparisons, trials)));
    }
}
