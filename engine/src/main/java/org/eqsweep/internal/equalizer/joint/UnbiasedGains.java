package org.eqsweep.internal.equalizer.joint;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_ZDRM;

/**
 * Every pair of gains that leaves the reduced filter unbiased: F_r = G₂ Γ₂ + Γ₁ and K_r = G₂ Ω₂ + Ω₁ for any G₂, eqs.
 * 15-20. Γ₂ and Ω₂ have a row for each row of H₂.
 */
record UnbiasedGains(ZMatrixRMaj gamma1, ZMatrixRMaj gamma2, ZMatrixRMaj omega1, ZMatrixRMaj omega2) {
    /** As {@link #solve(StackedModel, int)}, sparing the row of the newest sample. */
    static Optional<UnbiasedGains> solve(StackedModel model) {
        return solve(model, model.estimated().size());
    }

    /**
     * Gives nothing if U fails the rank test of eq. 15.
     *
     * @param sparedRow the row of U to leave to H₂ if H₁ can do without it; the filter's output is the same for any
     */
    static Optional<UnbiasedGains> solve(StackedModel model, int sparedRow) {
        ZMatrixRMaj u = model.constraint();
        int[] order = IntStream.concat(
                        IntStream.range(0, u.numRows).filter(row -> row != sparedRow), IntStream.of(sparedRow))
                .toArray();
        int[] basis = independentRows(u, order);
        if (basis.length < model.size()) {
            return Optional.empty();
        }
        int[] free = Arrays.stream(order)
                .filter(row -> Arrays.stream(basis).noneMatch(chosen -> chosen == row))
                .toArray();

        ZMatrixRMaj pickBasis = selection(basis, u.numRows); // [M₁ N₁]
        ZMatrixRMaj pickFree = selection(free, u.numRows); // [M₂ N₂]
        ZMatrixRMaj h1 = product(pickBasis, u);
        ZMatrixRMaj h2 = product(pickFree, u);
        ZMatrixRMaj fixed = product(over(model.transition(), h1), pickBasis); // [Γ₁ Ω₁], eq. 20
        ZMatrixRMaj varied = pickFree.copy(); // [Γ₂ Ω₂], eq. 20
        if (free.length > 0) {
            CommonOps_ZDRM.subtract(pickFree, product(over(h2, h1), pickBasis), varied);
        }

        int states = model.estimated().size();
        return Optional.of(new UnbiasedGains(
                columns(fixed, 0, states),
                columns(varied, 0, states),
                columns(fixed, states, u.numRows),
                columns(varied, states, u.numRows)));
    }

    /** How many columns G₂ has. */
    int freeRows() {
        return gamma2.numRows;
    }

    /**
     * The rows that do not depend on those before them in the order: the pivots of the transpose's echelon form. EJML
     * reduces real matrices only, so each entry becomes the 2 × 2 block that multiplies as it does.
     */
    private static int[] independentRows(ZMatrixRMaj matrix, int[] order) {
        DMatrixRMaj blocks = new DMatrixRMaj(2 * matrix.numCols, 2 * order.length);
        for (int i = 0; i < order.length; i++) {
            for (int column = 0; column < matrix.numCols; column++) {
                double re = matrix.getReal(order[i], column);
                double im = matrix.getImag(order[i], column);
                blocks.set(2 * column, 2 * i, re);
                blocks.set(2 * column, 2 * i + 1, -im);
                blocks.set(2 * column + 1, 2 * i, im);
                blocks.set(2 * column + 1, 2 * i + 1, re);
            }
        }
        DMatrixRMaj echelon = CommonOps_DDRM.rref(blocks, blocks.numCols, null);
        int[] rows = new int[matrix.numCols];
        int rank = 0;
        for (int i = 0; i < order.length && rank < rows.length; i++) {
            if (echelon.get(2 * rank, 2 * i) == 1) {
                rows[rank++] = order[i];
            }
        }
        return Arrays.copyOf(rows, rank);
    }

    private static ZMatrixRMaj selection(int[] rows, int outOf) {
        ZMatrixRMaj selection = new ZMatrixRMaj(rows.length, outOf);
        for (int i = 0; i < rows.length; i++) {
            selection.setReal(i, rows[i], 1);
        }
        return selection;
    }

    /** A B⁻¹, solved as Bᵀ Xᵀ = Aᵀ. With the newest sample spared, H₁ᵀ is triangular and gains of 0 come out exact. */
    private static ZMatrixRMaj over(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj transposed = new ZMatrixRMaj(a.numCols, a.numRows);
        CommonOps_ZDRM.solve(CommonOps_ZDRM.transpose(b, null), CommonOps_ZDRM.transpose(a, null), transposed);
        return CommonOps_ZDRM.transpose(transposed, null);
    }

    private static ZMatrixRMaj product(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }

    private static ZMatrixRMaj columns(ZMatrixRMaj matrix, int from, int to) {
        ZMatrixRMaj columns = new ZMatrixRMaj(matrix.numRows, to - from);
        CommonOps_ZDRM.extract(matrix, 0, matrix.numRows, from, to, columns, 0, 0);
        return columns;
    }
}
