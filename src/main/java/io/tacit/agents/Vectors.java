package io.tacit.agents;

import java.util.BitSet;

/** Loops over arrays. Sums are taken in a fixed order, so they give the same bits on every machine. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    /** Four running sums keep the processor's adders busy; the JIT may not reorder one. */
    static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            s0 += a[fromA + i] * b[fromB + i];
            s1 += a[fromA + i + 1] * b[fromB + i + 1];
            s2 += a[fromA + i + 2] * b[fromB + i + 2];
            s3 += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < length; i++) {
            s0 += a[fromA + i] * b[fromB + i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    static double squaredDistance(double[] a, double[] b) {
        double s0 = 0;
        double s1 = 0;
        int i = 0;
        for (; i < a.length - 1; i += 2) {
            s0 += (a[i] - b[i]) * (a[i] - b[i]);
            s1 += (a[i + 1] - b[i + 1]) * (a[i + 1] - b[i + 1]);
        }
        return s0 + s1 + (i < a.length ? (a[i] - b[i]) * (a[i] - b[i]) : 0);
    }

    /** {@code into += factor · a}. */
    static void add(double[] into, double factor, double[] a) {
        for (int i = 0; i < into.length; i++) {
            into[i] += factor * a[i];
        }
    }

    static double[] scaled(double factor, double[] a) {
        double[] result = new double[a.length];
        add(result, factor, a);
        return result;
    }

    static BitSet all(int size) {
        BitSet all = new BitSet();
        all.set(0, size);
        return all;
    }
}
