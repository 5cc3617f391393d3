package org.eqsweep.internal.equalizer.mmse;

import java.util.stream.IntStream;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;

/** Solves R w = h in each lane by Cholesky's factors, R = L Lᴴ, for a positive definite R that is given an element at a time. */
final class HermitianSolver {
    /** Writes R(i, j), for j up to i. */
    interface Matrix {
        void element(int i, int j, LaneArray to);
    }

    private final LaneMath lanes;
    private final int size;
    private final LaneArray one;
    private final LaneArray minusOne;
    /** Windows on the first j elements of a row of L, of a row of -L*, and of the solution. */
    private final LaneArray[] factor;

    private final LaneArray[] minusConjugate;
    private final LaneArray[] head;
    private final LaneArray inversePivot;
    private final LaneArray sum;
    private final LaneArray realSum;
    private final LaneArray solution;
    private final LaneArray element;

    HermitianSolver(LaneMath lanes, int size, boolean complex) {
        this.lanes = lanes;
        this.size = size;
        one = lanes.constant(1);
        minusOne = lanes.constant(-1);
        solution = lanes.array(size, complex);
        element = solution.window(1);
        factor = windows(lanes.array(size * size, complex));
        minusConjugate = windows(lanes.array(size * size, complex));
        head = windows(solution);
        inversePivot = lanes.array(size, false).window(1);
        sum = lanes.array(1, complex);
        realSum = sum.realPart();
    }

    private LaneArray[] windows(LaneArray of) {
        return IntStream.rangeClosed(0, size).mapToObj(of::window).toArray(LaneArray[]::new);
    }

    /** Holds h before {@link #solve}, and w after. */
    LaneArray solution() {
        return solution;
    }

    void solve(Matrix matrix) {
        for (int i = 0; i != size; i++) {
            factorRow(matrix, i);
        }
        // L v = h, as L* v* = h*.
        lanes.conjugate(solution, solution);
        for (int i = 0; i != size; i++) {
            lanes.dot(element.at(i), minusConjugate[i].at(i * size), head[i], sum);
            lanes.scale(inversePivot.at(i), sum, element);
        }
        lanes.conjugate(solution, solution);
        for (int i = size - 1; i >= 0; i--) { // Lᴴ w = v
            lanes.scale(inversePivot.at(i), element.at(i), element);
            lanes.scale(minusOne, element, sum);
            lanes.addScaledConjugate(sum, factor[i].at(i * size), head[i]);
        }
    }

    private void factorRow(Matrix matrix, int i) {
        for (int j = 0; j != i; j++) {
            matrix.element(i, j, sum);
            lanes.dot(sum, factor[j].at(i * size), minusConjugate[j].at(j * size), sum);
            lanes.scale(inversePivot.at(j), sum, factor[1].at(i * size + j));
        }
        lanes.conjugate(factor[i].at(i * size), minusConjugate[i].at(i * size));
        lanes.scale(minusOne, minusConjugate[i], minusConjugate[i]);
        matrix.element(i, i, sum);
        lanes.dot(sum, factor[i], minusConjugate[i], sum);
        lanes.sqrt(realSum, realSum);
        lanes.divide(one, realSum, inversePivot.at(i));
    }
}
