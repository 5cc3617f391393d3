package org.eqsweep.internal.network;

import org.eqsweep.internal.dsp.Elementary;

/** A neuron's nonlinearity Φ. */
public enum Activation {
    /** tanh of each part alone: Coelho and Biondi, eq. 4. Bounded, and not holomorphic. */
    SPLIT_TANH {
        @Override
        void apply(double netRe, double netIm, ComplexVector outputs, int neuron) {
            outputs.set(neuron, Elementary.tanh(netRe), Elementary.tanh(netIm));
        }

        /** Scaling the parts of dnet by Φ_R and Φ_I (eq. 12) is dy = mean · dnet + spread · dnet*. */
        @Override
        void chain(double outputRe, double outputIm, Sensitivity sensitivity) {
            double slopeRe = 1 - outputRe * outputRe;
            double slopeIm = 1 - outputIm * outputIm;
            double mean = (slopeRe + slopeIm) / 2;
            double spread = (slopeRe - slopeIm) / 2;
            mix(mean, spread, sensitivity.direct().re(), sensitivity.conjugate().re());
            mix(
                    mean,
                    -spread,
                    sensitivity.direct().im(),
                    sensitivity.conjugate().im());
        }
    },

    /** Goh and Mandic, eq. 5.1. Holomorphic, with poles at odd multiples of jπ/2. */
    COMPLEX_TANH {
        /** tanh(x + jy) = (tanh x + j tan y) / (1 + j tanh x tan y). */
        @Override
        void apply(double netRe, double netIm, ComplexVector outputs, int neuron) {
            double tanh = Elementary.tanh(netRe);
            double tan = StrictMath.tan(netIm);
            double below = 1 + tanh * tanh * tan * tan;
            outputs.set(neuron, tanh * (1 + tan * tan) / below, tan * (1 - tanh * tanh) / below);
        }

        /** dy = (1 - y²) dnet. */
        @Override
        void chain(double outputRe, double outputIm, Sensitivity sensitivity) {
            double slopeRe = 1 - outputRe * outputRe + outputIm * outputIm;
            double slopeIm = -2 * outputRe * outputIm;
            sensitivity.direct().scale(slopeRe, slopeIm);
            sensitivity.conjugate().scale(slopeRe, slopeIm);
        }
    };

    /** Sets one neuron's output to Φ(net). */
    abstract void apply(double netRe, double netIm, ComplexVector outputs, int neuron);

    /** Turns the sensitivity of a neuron's net input into that of its output. */
    abstract void chain(double outputRe, double outputIm, Sensitivity sensitivity);

    private static void mix(double own, double other, double[] first, double[] second) {
        for (int i = 0; i < first.length; i++) {
            double a = first[i];
            double b = second[i];
            first[i] = own * a + other * b;
            second[i] = own * b + other * a;
        }
    }
}
