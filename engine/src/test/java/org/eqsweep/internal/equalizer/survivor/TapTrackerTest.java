package org.eqsweep.internal.equalizer.survivor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eqsweep.api.Link;
import org.eqsweep.internal.dsp.Elementary;
import org.eqsweep.internal.equalizer.survivor.TapModel.Motion;
import org.eqsweep.internal.equalizer.trellis.Trellis;
import org.eqsweep.internal.kalman.KalmanFilter;
import org.eqsweep.testing.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the shortcuts in the Kalman steps to the dense algebra that they stand for. */
class TapTrackerTest {
    private final Random random = new Random(1);
    private final Sample sample = new Sample();

    private static Link link(String modulation) {
        return Experiment.with("modulation", modulation, "snr_db", 10)
                .equalizer("psp-kalman")
                .cell()
                .link();
    }

    private KalmanFilter usedFilter(TapTracker tracker, Link link) {
        KalmanFilter filter = tracker.dynamics.newFilter();
        for (int time = 5; time < 25; time++) {
            sample.set(time, random.nextGaussian(), link.isComplex() ? random.nextGaussian() : 0);
            tracker.learn(filter, random.nextInt(Trellis.of(link).branches()), sample);
        }
        return filter;
    }

    @ParameterizedTest
    @CsvSource({"bpsk, 1", "bpsk, 2", "pam4, 1", "pam4, 2", "8psk, 2", "qam16, 1", "qam16, 2"})
    void branchCostsEqualThoseOfAFullProjection(String modulation, int order) {
        Link link = link(modulation);
        Trellis trellis = Trellis.of(link);
        TapModel model = new TapModel(order, Motion.SLOPE, 0.1);
        TapTracker tracker = new TapTracker(model, trellis, link);
        KalmanFilter filter = usedFilter(tracker, link);
        SymbolRow row = new SymbolRow(trellis, link, order, model.states(link));
        double[] costs = new double[trellis.symbols()];
        for (int state = 0; state < trellis.states(); state++) {
            tracker.measure(filter, state, sample, 0.3, costs);
            for (int symbol = 0; symbol < costs.length; symbol++) {
                row.load(trellis.branch(state, symbol), sample.time);
                double variance = 1 + filter.project(row.re, row.im);
                double error = Math.hypot(
                        sample.re - filter.predictRe(row.re, row.im), sample.im - filter.predictIm(row.re, row.im));
                assertThat(costs[symbol])
                        .isCloseTo(error * error / (0.3 * variance) + Math.log(variance), within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"WALK, 1, 0", "SLOPE, 1, 1", "TETHER, 0.92, 0.08"})
    void theTimeUpdateEqualsTheMatrixProducts(Motion motion, double keep, double take) {
        Link link = link("qpsk");
        TapModel model = new TapModel(2, motion, 0.5);
        TapTracker tracker = new TapTracker(model, Trellis.of(link), link);
        KalmanFilter filter = usedFilter(tracker, link);
        int size = model.states(link);
        DMatrixRMaj transition = CommonOps_DDRM.identity(size);
        for (int tap = 0; tap < 3; tap++) {
            transition.set(tap, tap, keep);
            transition.add(tap, size - 3 + tap, take);
        }
        DMatrixRMaj state = CommonOps_DDRM.mult(transition, new DMatrixRMaj(filter.stateIm()), null);
        DMatrixRMaj re = sandwich(transition, filter.covarianceRe());
        DMatrixRMaj im = sandwich(transition, filter.covarianceIm());
        for (int tap = 0; tap < 3; tap++) {
            int driven = motion == Motion.SLOPE ? size - 3 + tap : tap;
            re.add(driven, driven, motion == Motion.SLOPE ? 0.0625 : 0.25);
        }
        for (int product = 3; product < 10; product++) {
            re.add(product, product, 0.025);
        }

        tracker.dynamics.advance(filter);

        assertThat(filter.stateIm()).containsExactly(state.data, within(1e-12));
        assertThat(filter.covarianceRe().data).containsExactly(re.data, within(1e-10));
        assertThat(filter.covarianceIm().data).containsExactly(im.data, within(1e-10));
    }

    private static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
        return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(outer, inner, null), outer, null);
    }

    @Test
    void aBlendPredictsTheMeanAndMeanSquareOfTheMixture() {
        Link link = link("qpsk");
        TapTracker tracker = new TapTracker(new TapModel(1, Motion.WALK, 0.1), Trellis.of(link), link);
        KalmanFilter first = usedFilter(tracker, link);
        KalmanFilter second = usedFilter(tracker, link);
        double[] re = random.doubles(3).toArray();
        double[] im = random.doubles(3).toArray();
        ToDoubleFunction<KalmanFilter> meanSquare = filter -> 0.2 * filter.project(re, im)
                + Math.pow(filter.predictRe(re, im), 2)
                + Math.pow(filter.predictIm(re, im), 2);
        double mean = 0.7 * first.predictRe(re, im) + 0.3 * second.predictRe(re, im);
        double square = 0.7 * meanSquare.applyAsDouble(first) + 0.3 * meanSquare.applyAsDouble(second);

        FilterMerge.blend(first, second, 0.3, 0.2);

        assertThat(first.predictRe(re, im)).isCloseTo(mean, within(1e-12));
        assertThat(meanSquare.applyAsDouble(first)).isCloseTo(square, within(1e-12));
    }

    @Test
    void theLogarithmIsWithinItsStatedError() {
        for (double x = 1e-300; x < 1e300; x *= 1.37) {
            assertThat(Elementary.roughLog(x)).isCloseTo(Math.log(x), within(1e-7));
        }
    }
}
