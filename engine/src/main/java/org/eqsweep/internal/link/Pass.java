package org.eqsweep.internal.link;

import java.util.ArrayList;
import java.util.List;
import org.eqsweep.api.EqualizerType.Trait;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.RandomStream;
import org.eqsweep.internal.cell.Collector;
import org.eqsweep.internal.link.Scorer.Alignment;
import org.eqsweep.internal.link.Scorer.Score;
import org.eqsweep.internal.tally.TrialResult;

/** One cell's way through one batch: noise at its level, its equalizers, their scores and their learning curves. */
final class Pass {
    private final LinkCell cell;
    private final double noiseVariance;
    private final Bank bank;
    private final Scorer scorer;
    private final List<CurveRecorder> recorders = new ArrayList<>();

    Pass(LinkCell cell, List<RandomStream> random, boolean wantsTapError) {
        this.cell = cell;
        noiseVariance = cell.noiseVariance();
        bank = Bank.of(cell, random, wantsTapError);
        if (cell.isBlind()) {
            scorer = new BlindScorer(cell, bank.delay(), random.size());
        } else if (cell.isVectorized() && cell.modulation() == Modulation.BPSK) {
            scorer = new BinaryScorer(cell, bank.delay());
        } else {
            scorer = new TrainedScorer(cell, bank.delay(), random.size());
        }
    }

    int reach() {
        return scorer.reach();
    }

    boolean needsTaps() {
        return bank.measuresTaps() || cell.has(Trait.KNOWS_TRUE_CHANNEL);
    }

    /** Before the pass, this is the equalizer's own delay and no rotation. After it, a blind trial's best. */
    Alignment alignment(int lane) {
        return scorer.result(lane).alignment();
    }

    void recordCurve(Collector collector, int lane, Alignment alignment) {
        recorders.add(
                new CurveRecorder(collector.tally().curve(), collector.curveBin(), cell.length(), lane, alignment));
    }

    void take(Chunk chunk, Reception reception) {
        reception.addNoise(chunk, noiseVariance);
        // Others in the block may need more samples. Taking them would make this cell's end state depend on its
        // company.
        int end = chunk.clamp(cell.length() + reach());
        bank.equalize(chunk, 0, end, reception);
        if (!(scorer instanceof BinaryScorer) || !recorders.isEmpty()) {
            bank.decide(0, end, reception);
        }
        scorer.score(chunk, reception);
        for (int i = 0; i < recorders.size(); i++) {
            recorders.get(i).recordOutputs(chunk, reception);
            if (bank.measuresTaps()) {
                recorders.get(i).recordTapErrors(chunk, reception);
            }
        }
    }

    TrialResult result(int lane, int trial) {
        Score score = scorer.result(lane);
        double meanSquaredError = score.squaredError() / cell.frame().test();
        return new TrialResult(
                trial,
                (double) score.bitErrors(),
                score.bitErrors(),
                score.symbolErrors(),
                !cell.hasSquaredError()
                        ? Double.NaN
                        : Double.isNaN(meanSquaredError) ? Double.POSITIVE_INFINITY : meanSquaredError,
                !bank.isFinite(lane),
                bank.isErased(lane));
    }
}
