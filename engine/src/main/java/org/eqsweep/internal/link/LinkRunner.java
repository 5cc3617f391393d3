package org.eqsweep.internal.link;

import java.util.ArrayList;
import java.util.List;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.cell.Collector;

/** Runs cells that differ only in noise level and equalizer, making their draws once. */
final class LinkRunner implements Cell.Runner {
    private final List<Collector> collectors;
    private final Draws draws;
    private final Reception reception;

    LinkRunner(LinkCell any, List<Collector> collectors) {
        this.collectors = collectors;
        draws = new Draws(any);
        reception = new Reception(any);
    }

    @Override
    public void run(int firstTrial, int count) {
        List<Pass> passes = new ArrayList<>();
        for (Collector collector : collectors) {
            long start = System.nanoTime();
            LinkCell cell = (LinkCell) collector.cell();
            boolean curveNow = collector.curveBin() > 0 && !cell.isBlind();
            Pass pass = new Pass(cell, draws.forReceivers(firstTrial, count), curveNow);
            for (int lane = 0; curveNow && lane < count; lane++) {
                pass.recordCurve(collector, lane, pass.alignment(lane));
            }
            passes.add(pass);
            collector.charge(System.nanoTime() - start);
        }
        stream(firstTrial, count, passes, collectors);

        for (int i = 0; i < passes.size(); i++) {
            Collector collector = collectors.get(i);
            for (int lane = 0; lane < count; lane++) {
                collector.add(passes.get(i).result(lane, firstTrial + lane));
            }
            if (collector.curveBin() > 0 && ((LinkCell) collector.cell()).isBlind()) {
                recordBlindCurves(collector, firstTrial, count, passes.get(i));
            }
        }
    }

    /** A blind trial's alignment is known only at its end, so its curve takes a second, identical pass. */
    private void recordBlindCurves(Collector collector, int firstTrial, int count, Pass first) {
        Pass again = new Pass((LinkCell) collector.cell(), draws.forReceivers(firstTrial, count), true);
        for (int lane = 0; lane < count; lane++) {
            again.recordCurve(collector, lane, first.alignment(lane));
        }
        stream(firstTrial, count, List.of(again), List.of(collector));
    }

    private void stream(int firstTrial, int count, List<Pass> passes, List<Collector> charged) {
        int reach = passes.stream().mapToInt(Pass::reach).max().orElseThrow();
        draws.stream(firstTrial, count, reach, passes.stream().anyMatch(Pass::needsTaps), chunk -> {
            long start = System.nanoTime();
            for (int i = 0; i < passes.size(); i++) {
                passes.get(i).take(chunk, reception);
                long end = System.nanoTime();
                charged.get(i).charge(end - start);
                start = end;
            }
        });
    }
}
