package org.eqsweep.internal.network;

/**
 * How one complex value y depends on all the weights: dy = A dw + B dw*. This pair holds the same as the four real
 * matrices of Coelho and Biondi's eq. 9, and their Λ of eq. 28, once halved, is A.
 *
 * @param direct A = ∂y/∂w
 * @param conjugate B = ∂y/∂w*, which is zero where y is holomorphic in w
 */
record Sensitivity(ComplexVector direct, ComplexVector conjugate) {
    static Sensitivity zeros(int weights) {
        return new Sensitivity(ComplexVector.zeros(weights), ComplexVector.zeros(weights));
    }

    void clear() {
        direct.clear();
        conjugate.clear();
    }
}
