package org.eqsweep.internal.equalizer.joint;

import static org.ejml.dense.row.CommonOps_ZDRM.mult;
import static org.ejml.dense.row.CommonOps_ZDRM.multAdd;
import static org.ejml.dense.row.CommonOps_ZDRM.multAddTransB;
import static org.ejml.dense.row.CommonOps_ZDRM.multTransB;
import static org.ejml.dense.row.CommonOps_ZDRM.scale;

import org.ejml.data.ZMatrixRMaj;
import org.eqsweep.internal.dsp.DelayLine;

/**
 * The algorithm of section 3, with conjugate transposes for complex links, and with Ω₁ in S₃ where the paper prints Ω₂.
 * The states move linearly, so g and Φ are 0. R is σ² I. H₂ is a single row, so S₁ is a number.
 */
final class ReducedFilter implements JointFilter {
    private final StackedModel stack;
    private final StateModel model;
    private final UnbiasedGains gains;
    private final double noiseVariance;

    /** y(j), y(j-1), … */
    private final ZMatrixRMaj history;

    private final ZMatrixRMaj estimate; // z
    private final ZMatrixRMaj covariance; // P
    private final ZMatrixRMaj linearPart; // y - c[z]
    private final ZMatrixRMaj theta;
    private final ZMatrixRMaj s1;
    private final ZMatrixRMaj s2;
    private final ZMatrixRMaj s3;
    private final ZMatrixRMaj freeGain; // G₂
    private final ZMatrixRMaj stateGain; // F_r, and then F~
    private final ZMatrixRMaj sampleGain; // K_r
    private final ZMatrixRMaj column;
    private final ZMatrixRMaj square;

    private double tapNoise;

    ReducedFilter(StackedModel stack, UnbiasedGains gains, double noiseVariance) {
        this.stack = stack;
        this.gains = gains;
        this.noiseVariance = noiseVariance;
        model = stack.estimated();
        tapNoise = model.tapNoise();
        int size = model.size();
        history = new ZMatrixRMaj(model.symbols(), 1);
        estimate = new ZMatrixRMaj(size, 1);
        covariance = new ZMatrixRMaj(size, size);
        linearPart = new ZMatrixRMaj(stack.samples(), 1);
        theta = new ZMatrixRMaj(stack.samples(), size);
        s1 = new ZMatrixRMaj(1, 1);
        s2 = new ZMatrixRMaj(1, size);
        s3 = new ZMatrixRMaj(size, size);
        freeGain = new ZMatrixRMaj(size, 1);
        stateGain = new ZMatrixRMaj(size, size);
        sampleGain = new ZMatrixRMaj(size, stack.samples());
        column = new ZMatrixRMaj(size, 1);
        square = new ZMatrixRMaj(size, size);
        for (int state = 0; state < size; state++) {
            covariance.setReal(state, state, model.initialVariance(state));
        }
    }

    @Override
    public void step(double re, double im) {
        DelayLine.shiftIn(history.data, im); // EJML interleaves the parts.
        DelayLine.shiftIn(history.data, re);
        linearize();
        optimizeFreeGain();

        stateGain.setTo(gains.gamma1()); // F_r = G₂ Γ₂ + Γ₁
        multAdd(freeGain, gains.gamma2(), stateGain);
        sampleGain.setTo(gains.omega1()); // K_r = G₂ Ω₂ + Ω₁
        multAdd(freeGain, gains.omega2(), sampleGain);

        mult(stateGain, estimate, column); // z ← F_r z + K_r (y - c[z])
        multAdd(sampleGain, linearPart, column);
        estimate.setTo(column);

        multAdd(-1, 0, sampleGain, theta, stateGain); // F~ = F_r - K_r Θ
        mult(stateGain, covariance, square); // P ← F~ P F~ᴴ + K_r R K_rᴴ + L B Q Bᴴ Lᴴ
        multTransB(square, stateGain, covariance);
        multAddTransB(noiseVariance, 0, sampleGain, sampleGain, covariance);
        addProcessNoise(0, 1);
        for (int state = model.symbols(); state < model.size(); state++) {
            addProcessNoise(state, tapNoise);
        }
    }

    /**
     * Eq. 21, where c[z] is each offset times the symbol under its tap. A term whose symbol is not in z is dropped: it
     * lies in an old sample, to which eq. 15 allows no gain.
     */
    private void linearize() {
        theta.zero();
        for (int sample = 0; sample < stack.samples(); sample++) {
            double re = history.getReal(stack.age(sample), 0);
            double im = history.getImag(stack.age(sample), 0);
            for (int offset = 0, state = model.symbols(); offset < model.offsets(); offset++, state++) {
                int symbol = stack.age(sample) + model.tap(offset);
                if (symbol < model.symbols()) {
                    re -= stateRe(state) * stateRe(symbol) - stateIm(state) * stateIm(symbol);
                    im -= stateRe(state) * stateIm(symbol) + stateIm(state) * stateRe(symbol);
                    theta.set(sample, symbol, stateRe(state), stateIm(state));
                    theta.set(sample, state, stateRe(symbol), stateIm(symbol));
                }
            }
            linearPart.set(sample, 0, re, im);
        }
    }

    private void optimizeFreeGain() {
        s2.setTo(gains.gamma2()); // S₂ = Γ₂ - Ω₂ Θ
        multAdd(-1, 0, gains.omega2(), theta, s2);
        s3.setTo(gains.gamma1()); // S₃ = Ω₁ Θ - Γ₁
        scale(-1, 0, s3);
        multAdd(gains.omega1(), theta, s3);

        multTransB(covariance, s2, column); // S₁ = S₂ P S₂ᴴ + Ω₂ R Ω₂ᴴ
        mult(s2, column, s1);
        multAddTransB(noiseVariance, 0, gains.omega2(), gains.omega2(), s1);

        mult(s3, column, freeGain); // G₂ = (S₃ P S₂ᴴ - S₄) / S₁, with S₄ = Ω₁ R Ω₂ᴴ
        multAddTransB(-noiseVariance, 0, gains.omega1(), gains.omega2(), freeGain);
        scale(1 / s1.getReal(0, 0), 0, freeGain);
    }

    private void addProcessNoise(int state, double variance) {
        covariance.setReal(state, state, covariance.getReal(state, state) + variance);
    }

    @Override
    public void freezeTaps() {
        tapNoise = 0;
        for (int state = model.symbols(); state < model.size(); state++) {
            for (int other = 0; other < model.size(); other++) {
                covariance.set(state, other, 0, 0);
                covariance.set(other, state, 0, 0);
            }
        }
    }

    /** The oldest symbol in z(j+1). */
    @Override
    public double symbolRe() {
        return stateRe(model.symbols() - 1);
    }

    @Override
    public double symbolIm() {
        return stateIm(model.symbols() - 1);
    }

    @Override
    public double stateRe(int state) {
        return estimate.getReal(state, 0);
    }

    @Override
    public double stateIm(int state) {
        return estimate.getImag(state, 0);
    }
}
