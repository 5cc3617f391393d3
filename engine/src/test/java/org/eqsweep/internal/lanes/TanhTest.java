package org.eqsweep.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TanhTest {
    @Test
    void agreesWithStrictMathEverywhere() {
        Random random = new Random(1);
        double[] x = DoubleStream.concat(
                        DoubleStream.of(
                                0, 1e-300, -1e-20, 19.9, 20.1, 1e300, Double.NEGATIVE_INFINITY, Double.MAX_VALUE),
                        DoubleStream.generate(() -> random.nextGaussian() * Math.pow(10, random.nextInt(-3, 2)))
                                .limit(80_000))
                .toArray();
        double[] y = new double[x.length];
        Tanh.apply(x, 0, x.length / Lanes.WIDTH, y, 0);
        for (int i = 0; i < x.length; i++) {
            assertThat(y[i]).isCloseTo(StrictMath.tanh(x[i]), within(1e-15));
        }
    }

    @Test
    void passesNanOn() {
        double[] x = new double[Lanes.WIDTH];
        x[0] = Double.NaN;
        Tanh.apply(x, 0, 1, x, 0);
        assertThat(x[0]).isNaN();
    }
}
