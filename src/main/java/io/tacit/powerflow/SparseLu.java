package io.tacit.powerflow;

import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcs;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcsn;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcss;
import edu.emory.mathcs.csparsej.tdouble.Dcs_compress;
import edu.emory.mathcs.csparsej.tdouble.Dcs_dupl;
import edu.emory.mathcs.csparsej.tdouble.Dcs_entry;
import edu.emory.mathcs.csparsej.tdouble.Dcs_ipvec;
import edu.emory.mathcs.csparsej.tdouble.Dcs_lsolve;
import edu.emory.mathcs.csparsej.tdouble.Dcs_lu;
import edu.emory.mathcs.csparsej.tdouble.Dcs_sqr;
import edu.emory.mathcs.csparsej.tdouble.Dcs_usolve;
import edu.emory.mathcs.csparsej.tdouble.Dcs_util;
import java.util.Optional;

/** A sparse square matrix, factorised once. It is LU, because series capacitors make the matrix indefinite. */
final class SparseLu {
    private static final int MINIMUM_DEGREE_ORDER = 1;
    /** The diagonal stays the pivot down to this share of its column's largest entry, which keeps the factors sparse. */
    private static final double PIVOT_PREFERENCE = 1e-3;

    /** Collects entries; repeated ones add up. */
    static final class Builder {
        private final Dcs entries;

        Builder(int size, int expectedEntries) {
            entries = Dcs_util.cs_spalloc(size, size, expectedEntries, true, true);
        }

        void add(int row, int column, double value) {
            Dcs_entry.cs_entry(entries, row, column, value);
        }

        /** Empty when the matrix is singular. */
        Optional<SparseLu> factorise() {
            Dcs matrix = Dcs_compress.cs_compress(entries);
            Dcs_dupl.cs_dupl(matrix);
            Dcss order = Dcs_sqr.cs_sqr(matrix.n > 2 ? MINIMUM_DEGREE_ORDER : 0, matrix, false);
            return Optional.ofNullable(Dcs_lu.cs_lu(matrix, order, PIVOT_PREFERENCE))
                    .map(factors -> new SparseLu(order, factors));
        }
    }

    private final Dcss order;
    private final Dcsn factors;

    private SparseLu(Dcss order, Dcsn factors) {
        this.order = order;
        this.factors = factors;
    }

    /** Replaces the right-hand side by the solution. */
    void solve(double[] vector) {
        double[] work = new double[vector.length];
        Dcs_ipvec.cs_ipvec(factors.pinv, vector, work, vector.length);
        Dcs_lsolve.cs_lsolve(factors.L, work);
        Dcs_usolve.cs_usolve(factors.U, work);
        Dcs_ipvec.cs_ipvec(order.q, work, vector, vector.length);
    }
}
