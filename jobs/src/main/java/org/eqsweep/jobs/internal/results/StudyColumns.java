package org.eqsweep.jobs.internal.results;

import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.tally.Curve;
import org.eqsweep.internal.tally.Interval;
import org.eqsweep.internal.tally.Tally;
import org.eqsweep.internal.tally.TrialResult;
import org.eqsweep.jobs.internal.sweep.LinkStudy;
import org.eqsweep.jobs.internal.sweep.Study;
import org.eqsweep.jobs.internal.sweep.Sweep;
import org.eqsweep.jobs.internal.table.Layout;

/** The columns that differ from one kind of study to another. Names and meanings are public, and only ever added to. */
interface StudyColumns {
    static StudyColumns of(Study<?> study) {
        return study instanceof LinkStudy ? new BerColumns() : new PredictionColumns();
    }

    /** Of the table with a row a cell. */
    String tableName();

    Interval interval(Cell cell, Tally tally);

    Layout<CellResult> main(Sweep sweep);

    Layout<Bin> curves();

    Layout<Trial> trials(Sweep sweep);

    /** One bin of a cell's learning curve. */
    record Bin(String cellId, Cell cell, Tally tally, long length, int index) {
        Curve curve() {
            return tally.curve();
        }

        long first() {
            return index * length;
        }

        /** Over all trials. */
        double symbols() {
            return (double) tally.trials() * Math.min(length, cell.length() - first());
        }

        double meanSquaredErrorDb() {
            return Layout.decibels(curve().squaredError(index) / symbols());
        }
    }

    record Trial(String cellId, TrialResult result) {}
}
