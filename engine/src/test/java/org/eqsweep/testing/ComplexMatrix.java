package org.eqsweep.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** Matrix algebra as a paper writes it, at any cost in allocation. */
public record ComplexMatrix(ZMatrixRMaj values) {
    public static ComplexMatrix zeros(int rows, int columns) {
        return new ComplexMatrix(new ZMatrixRMaj(rows, columns));
    }

    public static ComplexMatrix scalar(double re, double im) {
        return new ComplexMatrix(new ZMatrixRMaj(1, 1, true, re, im));
    }

    /** The identity times a number. */
    public static ComplexMatrix diagonal(int size, double value) {
        ComplexMatrix matrix = zeros(size, size);
        for (int i = 0; i < size; i++) {
            matrix.set(i, i, value, 0);
        }
        return matrix;
    }

    public double re(int row, int column) {
        return values.getReal(row, column);
    }

    public double im(int row, int column) {
        return values.getImag(row, column);
    }

    public void set(int row, int column, double re, double im) {
        values.set(row, column, re, im);
    }

    /** Overwrites the block that has its top left corner here. */
    public void set(int row, int column, ComplexMatrix block) {
        CommonOps_ZDRM.extract(block.values, 0, block.values.numRows, 0, block.values.numCols, values, row, column);
    }

    public ComplexMatrix block(int row, int column, int rows, int columns) {
        return new ComplexMatrix(CommonOps_ZDRM.extract(values, row, row + rows, column, column + columns));
    }

    public ComplexMatrix plus(ComplexMatrix other) {
        ComplexMatrix sum = zeros(values.numRows, values.numCols);
        CommonOps_ZDRM.add(values, other.values, sum.values);
        return sum;
    }

    public ComplexMatrix minus(ComplexMatrix other) {
        ComplexMatrix difference = zeros(values.numRows, values.numCols);
        CommonOps_ZDRM.subtract(values, other.values, difference.values);
        return difference;
    }

    public ComplexMatrix times(ComplexMatrix other) {
        ComplexMatrix product = zeros(values.numRows, other.values.numCols);
        CommonOps_ZDRM.mult(values, other.values, product.values);
        return product;
    }

    public ComplexMatrix transpose() {
        return new ComplexMatrix(CommonOps_ZDRM.transpose(values, null));
    }

    public ComplexMatrix hermitian() {
        return new ComplexMatrix(CommonOps_ZDRM.transposeConjugate(values, null));
    }

    public ComplexMatrix conjugate() {
        return hermitian().transpose();
    }

    public ComplexMatrix inverse() {
        ComplexMatrix inverse = zeros(values.numRows, values.numCols);
        assertThat(CommonOps_ZDRM.invert(values, inverse.values)).isTrue();
        return inverse;
    }
}
