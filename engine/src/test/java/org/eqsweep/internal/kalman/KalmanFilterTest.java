package org.eqsweep.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KalmanFilterTest {
    private static final int SIZE = 5;
    private static final double P0 = 2;
    private static final double NOISE = 0.3;

    /** With no process noise the filter solves (I / p0 + Hᴴ H / R) x = Hᴴ y / R. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stateEqualsTheRegularizedLeastSquaresSolution(boolean complex) {
        Random random = new Random(1);
        int count = 30;
        KalmanFilter filter = new KalmanFilter(SIZE, complex, P0);
        ZMatrixRMaj rows = new ZMatrixRMaj(count, SIZE);
        ZMatrixRMaj measured = new ZMatrixRMaj(count, 1);
        for (int k = 0; k < count; k++) {
            double[] re = random.doubles(SIZE + 1, -1, 1).toArray();
            double[] im = complex ? random.doubles(SIZE + 1, -1, 1).toArray() : new double[SIZE + 1];
            for (int i = 0; i < SIZE; i++) {
                rows.set(k, i, re[i], im[i]);
            }
            measured.set(k, 0, re[SIZE], im[SIZE]);
            double[] hRe = Arrays.copyOf(re, SIZE);
            double[] hIm = Arrays.copyOf(im, SIZE);
            filter.correct(
                    NOISE + filter.project(hRe, hIm),
                    re[SIZE] - filter.predictRe(hRe, hIm),
                    im[SIZE] - filter.predictIm(hRe, hIm));
        }

        ZMatrixRMaj normal = new ZMatrixRMaj(SIZE, SIZE);
        ZMatrixRMaj right = new ZMatrixRMaj(SIZE, 1);
        ZMatrixRMaj solution = new ZMatrixRMaj(SIZE, 1);
        CommonOps_ZDRM.multTransA(rows, rows, normal);
        CommonOps_ZDRM.multTransA(rows, measured, right);
        for (int i = 0; i < SIZE; i++) {
            normal.setReal(i, i, normal.getReal(i, i) + NOISE / P0);
        }
        assertThat(CommonOps_ZDRM.solve(normal, right, solution)).isTrue();
        for (int i = 0; i < SIZE; i++) {
            assertThat(filter.stateRe()[i]).isCloseTo(solution.getReal(i, 0), within(1e-12));
            assertThat(filter.stateIm()[i]).isCloseTo(solution.getImag(i, 0), within(1e-12));
        }
    }

    @Test
    void unscentedFilterEqualsKalmanFilterOnALinearModel() {
        Random random = new Random(2);
        KalmanFilter linear = new KalmanFilter(SIZE, false, P0);
        KalmanFilter unscented = new KalmanFilter(SIZE, false, P0);
        UnscentedTransform sigmaPoints = new UnscentedTransform(SIZE, 0.75);
        for (int k = 0; k < 100; k++) {
            double[] h = random.doubles(SIZE, -1, 1).toArray();
            double measured = random.nextGaussian();
            ToDoubleFunction<double[]> model =
                    x -> IntStream.range(0, SIZE).mapToDouble(i -> h[i] * x[i]).sum();
            linear.scaleCovariance(1 / 0.95);
            linear.correct(NOISE + linear.project(h), measured - model.applyAsDouble(linear.stateRe()), 0);
            unscented.scaleCovariance(1 / 0.95);
            double centre = model.applyAsDouble(unscented.stateRe());
            unscented.correct(NOISE + sigmaPoints.project(unscented, model, centre), measured - centre, 0);
        }
        assertThat(unscented.stateRe()).containsExactly(linear.stateRe(), within(1e-12));
        assertThat(unscented.covarianceRe().data).containsExactly(linear.covarianceRe().data, within(1e-12));
    }
}
