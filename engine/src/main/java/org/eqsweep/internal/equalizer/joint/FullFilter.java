package org.eqsweep.internal.equalizer.joint;

import org.ejml.data.DMatrixRMaj;
import org.eqsweep.api.Link;
import org.eqsweep.internal.kalman.KalmanFilter;
import org.eqsweep.internal.kalman.Transition;

/** The extended Kalman filter of section 2. Taps that do not vary have no variance, and so are left out of the state. */
final class FullFilter implements JointFilter {
    private final StateModel model;
    private final int delay;
    private final Transition transition;
    private final double noiseVariance;
    private final KalmanFilter kalman;

    /** ∂h/∂x of eq. 4: the taps, and then the symbol under each varying tap. */
    private final double[] jacobianRe;

    private final double[] jacobianIm;

    private double tapNoise;
    private double symbolRe;
    private double symbolIm;

    FullFilter(StateModel model, int delay, Link link, double noiseVariance) {
        this.model = model;
        this.delay = delay;
        transition = new Transition.Shift(model.symbols(), model.decay());
        this.noiseVariance = noiseVariance;
        tapNoise = model.tapNoise();
        kalman = new KalmanFilter(model.size(), link.isComplex(), 0);
        for (int state = 0; state < model.size(); state++) {
            kalman.addProcessNoise(state, model.initialVariance(state));
        }
        jacobianRe = new double[model.size()];
        jacobianIm = new double[model.size()];
        for (int tap = 0; tap < model.nominal().length(); tap++) {
            jacobianRe[tap] = model.nominal().re(tap);
            jacobianIm[tap] = model.nominal().im(tap);
        }
    }

    @Override
    public void step(double re, double im) {
        correct(re, im);
        symbolRe = stateRe(delay);
        symbolIm = stateIm(delay);
        predict();
    }

    private void correct(double re, double im) {
        for (int offset = 0, state = model.symbols(); offset < model.offsets(); offset++, state++) {
            int tap = model.tap(offset);
            jacobianRe[tap] = model.nominal().re(tap) + stateRe(state);
            jacobianIm[tap] = model.nominal().im(tap) + stateIm(state);
            jacobianRe[state] = stateRe(tap);
            jacobianIm[state] = stateIm(tap);
        }
        // y - h[x], eq. 4. The whole Jacobian times x would count each offset twice.
        double errorRe = re;
        double errorIm = im;
        for (int tap = 0; tap < model.nominal().length(); tap++) {
            errorRe -= jacobianRe[tap] * stateRe(tap) - jacobianIm[tap] * stateIm(tap);
            errorIm -= jacobianRe[tap] * stateIm(tap) + jacobianIm[tap] * stateRe(tap);
        }
        kalman.correct(kalman.project(jacobianRe, jacobianIm) + noiseVariance, errorRe, errorIm);
    }

    /** Eq. 1: x ← J x and P ← J P Jᵀ + B Q Bᵀ. */
    private void predict() {
        kalman.advance(transition);
        kalman.addProcessNoise(0, 1);
        for (int state = model.symbols(); state < model.size(); state++) {
            kalman.addProcessNoise(state, tapNoise);
        }
    }

    @Override
    public void freezeTaps() {
        tapNoise = 0;
        forgetTapUncertainty(kalman.covarianceRe());
        forgetTapUncertainty(kalman.covarianceIm());
    }

    private void forgetTapUncertainty(DMatrixRMaj covariance) {
        for (int state = model.symbols(); state < covariance.numRows; state++) {
            for (int other = 0; other < covariance.numCols; other++) {
                covariance.set(state, other, 0);
                covariance.set(other, state, 0);
            }
        }
    }

    @Override
    public double symbolRe() {
        return symbolRe;
    }

    @Override
    public double symbolIm() {
        return symbolIm;
    }

    @Override
    public double stateRe(int state) {
        return kalman.stateRe()[state];
    }

    @Override
    public double stateIm(int state) {
        return kalman.stateIm()[state];
    }
}
