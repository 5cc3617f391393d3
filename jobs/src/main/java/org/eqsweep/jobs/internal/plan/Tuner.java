package org.eqsweep.jobs.internal.plan;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eqsweep.internal.tuning.Search;
import org.eqsweep.jobs.internal.sweep.Sweep;
import org.eqsweep.jobs.internal.sweep.SweepRow;

/**
 * Tunes a sweep's rows together, in rounds. The trials that the searches ask for in a round are a sweep of their own, which is run and
 * stored like any other. So tuning resumes after a kill, and does not depend on the cores.
 */
public final class Tuner {
    /** Fills in a round's trials, and returns false if it cannot. */
    public interface Round {
        boolean complete(SweepProgress progress) throws IOException;
    }

    private final Sweep sweep;
    /** By the row's place in the sweep. */
    private final Map<Integer, Search> searches = new TreeMap<>();

    private final Set<Search> finished = new HashSet<>();

    public Tuner(Sweep sweep) {
        this.sweep = sweep;
        for (int i = 0; i < sweep.rows().size(); i++) {
            SweepRow row = sweep.rows().get(i);
            if (row.tuning() != null) {
                searches.put(
                        i,
                        new Search(
                                row.tuning().space(),
                                row.rule().trials(),
                                row.rule().maxTrials(),
                                row.tuning().budget()));
            }
        }
    }

    public int tunedRows() {
        return searches.size();
    }

    /** Goes on until every row is tuned, or a round cannot be completed. */
    public void run(Round round) throws IOException {
        while (true) {
            Map<Search, List<Search.Request>> requests = new LinkedHashMap<>();
            searches.values().stream()
                    .filter(search -> !finished.contains(search))
                    .forEach(search -> requests.put(search, search.advance()));
            requests.entrySet().stream()
                    .filter(entry -> entry.getValue().isEmpty())
                    .forEach(entry -> finished.add(entry.getKey()));
            List<SweepRow> rows = requests.values().stream()
                    .flatMap(List::stream)
                    .map(Tuner::row)
                    .toList();
            SweepProgress progress = new SweepProgress(sweep.talliesOf(rows));
            if (rows.isEmpty() || !round.complete(progress)) {
                return;
            }
            requests.forEach((search, asked) -> asked.forEach(request ->
                    search.add(request, progress.verdict(row(request)).totals().tally())));
        }
    }

    private static SweepRow row(Search.Request request) {
        return SweepRow.of(request.id(), request.cell(), request.trials());
    }

    /** The sweep with the chosen cells, and without the rows whose tuning is unfinished. */
    public Sweep tuned() {
        if (searches.isEmpty()) {
            return sweep;
        }
        return sweep.withRows(IntStream.range(0, sweep.rows().size())
                .filter(i -> !searches.containsKey(i) || finished.contains(searches.get(i)))
                .mapToObj(i -> Optional.ofNullable(searches.get(i))
                        .map(search -> sweep.rows().get(i).tunedTo(search.chosen()))
                        .orElse(sweep.rows().get(i)))
                .toList());
    }

    /** The searches that have chosen, in the sweep's order. */
    public List<Search> searches() {
        return searches.values().stream().filter(finished::contains).toList();
    }
}
