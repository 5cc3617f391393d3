package org.eqsweep.jobs.laws;

/**
 * A law that a result breaks.
 *
 * @param culprit the result that is wrong, or the worse of two
 */
record Breach(Law law, Result culprit, String what) {
    /** A sweep file that shows it. */
    @Override
    public String toString() {
        String diagnosis = culprit.diagnosis().isEmpty() ? "" : "# Diagnosis: " + culprit.diagnosis() + "\n";
        return "# Law " + law.number + ", " + law + ": " + what + "\n" + diagnosis + Lab.toml(culprit.file());
    }
}
